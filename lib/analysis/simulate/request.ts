import { isOperationLevel } from "../../catalog/lookup";
import { SHORT_REGIONS } from "../../catalog/regions";
import { APP_ID_SERVICES } from "../../catalog/services";
import { LIST_ACTION_PATTERNS } from "../../catalog/special-actions";
import { canonicalAction, splitAction } from "../../language/action";
import { tryParseArn } from "../../language/arn";
import { CamError, quote } from "../../language/errors";
import { hasOpaque, opaque } from "../../language/opaque";
import { refuseUnknownProps, requireText, toArray } from "../../language/props";
import { formatDate } from "../../language/values";
import { globMatches, Pattern, subject, type Subject } from "../glob";
import { canonicalPath } from "../segments";
import { type Truth, YES } from "../truth";
import type { AccessRequest, Caller, RequestContext, RequestPrincipal } from "./types";

export interface ActionFacts {
  readonly name: string;
  readonly service: string;
  readonly operationLevel: boolean;
  readonly lists: boolean;
}

export interface Target {
  readonly service: Subject;
  readonly region: Subject;
  readonly writtenRegion: string;
  readonly account: Subject;
  readonly path: Subject;
  readonly lowerPath: Subject;
  readonly olderCosForm: boolean;
  /** Whether the caller's account owns it. */
  readonly own: Truth;
}

/** A request, checked and taken apart. */
export interface Question {
  readonly action: ActionFacts;
  readonly principal: RequestPrincipal;
  readonly caller?: Required<Caller>;
  readonly resource: string;
  /** Undefined for `*`, and for a name that a token hides. */
  readonly target?: Target;
  readonly context: ReadonlyMap<string, readonly string[]>;
}

export const UNKNOWN_CALLER = {
  ownerUin: opaque("the caller's root account"),
  uin: opaque("the caller's uin"),
  appId: opaque("the caller's APPID"),
} as const;

export function describeAction(action: string): ActionFacts {
  const name = canonicalAction(action);
  const { service } = splitAction(name);
  const lists = service !== "cos" && LIST_ACTION_PATTERNS.some((pattern) => globMatches(pattern, name));
  return { name, service, operationLevel: isOperationLevel(name), lists };
}

export function checkAction(action: unknown): string {
  const text = requireText("the request's action", action, "cos:GetObject");
  if (!hasOpaque(text) && !/^(name\/)?[^\s:*]+:[^\s:*]+$/.test(text)) {
    throw new CamError(
      `the request's action is ${quote(text)}; name one call, without wildcards, such as "cos:GetObject".`,
    );
  }
  return text;
}

function resourceName(resource: AccessRequest["resource"]): string {
  const name = typeof resource === "object" && resource !== null ? resource.arn : resource;
  return requireText("the request's resource", name, "*");
}

/** A sub-user of the account in this segment. */
export function callerOwning(account: string, defaults: Caller = UNKNOWN_CALLER): Caller {
  if (account.startsWith("uin/")) return { ...defaults, ownerUin: account.slice(4) };
  return account.startsWith("uid/") ? { ...defaults, appId: account.slice(4) } : defaults;
}

function readCaller(principal: RequestPrincipal): Required<Caller> | undefined {
  if (principal === "anonymous") return undefined;
  const isObject = typeof principal === "object" && principal !== null;
  if (isObject && ("service" in principal || "federated" in principal)) return undefined;
  if (!isObject || !principal.ownerUin || !principal.uin) {
    throw new CamError(
      `the request's principal is ${quote(principal)}; write "anonymous", { ownerUin, uin, appId }, { service } or { federated }.`,
    );
  }
  const { ownerUin, uin, appId = UNKNOWN_CALLER.appId, names = [], serviceLinkedRole = false } = principal;
  return { ownerUin: String(ownerUin), uin: String(uin), appId: String(appId), names, serviceLinkedRole };
}

const NO_CONTEXT: Question["context"] = new Map();

function readContext(context: RequestContext | undefined): Question["context"] {
  if (context === undefined || context === null) return NO_CONTEXT;
  if (Object.prototype.toString.call(context) !== "[object Object]") {
    throw new CamError(
      `the request's context is ${quote(context)}; pass an object, such as { "qcs:ip": "203.0.113.7" }.`,
    );
  }
  const keys = new Map<string, string[]>();
  for (const [key, value] of Object.entries(context)) {
    const values = toArray<unknown>(value ?? []).map((item) => {
      if (item instanceof Date && !Number.isNaN(item.getTime())) return formatDate(item.getTime());
      if (typeof item !== "object") return String(item);
      throw new CamError(
        `context key ${quote(key)} holds ${quote(item)}; pass a string, a number, a boolean or a date.`,
      );
    });
    if (values.length > 0) keys.set(key, values);
  }
  return keys;
}

function readTarget(name: string, caller: Required<Caller> | undefined): Target | undefined {
  const arn = tryParseArn(name);
  if (!arn) return undefined;
  const byAppId = arn.account === "" ? APP_ID_SERVICES.has(arn.service) : arn.account.startsWith("uid/");
  const { ownerUin, appId } = caller ?? UNKNOWN_CALLER;
  const ownAccount = byAppId ? `uid/${appId}` : `uin/${ownerUin}`;
  const account = subject(arn.account === "" || arn.account === "uin/-1" ? ownAccount : arn.account);
  const path = subject(canonicalPath(arn.service, arn.resource));
  return {
    service: subject(arn.service),
    region: subject(SHORT_REGIONS.get(arn.region) ?? arn.region),
    writtenRegion: arn.region,
    account,
    path,
    lowerPath: { text: path.text.toLowerCase(), opaque: path.opaque },
    olderCosForm: path.text !== arn.resource,
    own: account.text === ownAccount ? YES : new Pattern(ownAccount, true).match(account),
  };
}

export function ask(
  action: ActionFacts,
  resource: string,
  principal: RequestPrincipal,
  context?: RequestContext,
): Question {
  const caller = readCaller(principal);
  return { action, principal, caller, resource, target: readTarget(resource, caller), context: readContext(context) };
}

const REQUEST_PROPS = ["principal", "action", "resource", "context"];

export function readRequest(request: AccessRequest, factsOf: (action: string) => ActionFacts): Question {
  refuseUnknownProps(request, REQUEST_PROPS);
  const resource = resourceName(request.resource);
  const principal = request.principal ?? callerOwning(tryParseArn(resource)?.account ?? "");
  const question = ask(factsOf(request.action), resource, principal, request.context);
  if (!question.target && resource !== "*" && !hasOpaque(resource)) {
    throw new CamError(
      `the request's resource is ${quote(resource)}; write "*" or six segments, "qcs::service:region:account:resource".`,
    );
  }
  return question;
}
