/** Turns a difference between grounded statements into a real request, and has the simulator confirm it. */
import { CONDITION_KEYS } from "../../catalog/condition-keys";
import { actionNamesOf, resourceTypesOf } from "../../catalog/lookup";
import { canonicalAction } from "../../language/action";
import { tryParseArn } from "../../language/arn";
import { CamError } from "../../language/errors";
import { PolicyDocument } from "../../language/policy-document";
import { replaceVariables } from "../../language/variables";
import { globMatches } from "../glob";
import { variableValue } from "../simulate/match-resource";
import { UNKNOWN_CALLER } from "../simulate/request";
import { Simulator } from "../simulate/simulator";
import type { Caller, RequestPrincipal } from "../simulate/types";
import type { Grounding } from "./grounding";
import { ALLOW_ALL, FREE_KEY, type Side } from "./items";
import type { Difference } from "./search";

/** A request in the form that `simulate` takes. */
export interface ExampleRequest {
  readonly principal: RequestPrincipal;
  readonly action: string;
  readonly resource: string;
  readonly context: Readonly<Record<string, string | readonly string[]>>;
}

const MOST_ATTEMPTS = 16;

/** The search pairs any action with any resource. A person would rather see an action on a resource that it takes. */
function plausible(request: ExampleRequest, { causes }: Difference): ExampleRequest[] {
  const arn = tryParseArn(request.resource);
  if (
    !arn ||
    causes.some(({ statement }) => statement.actions.some((action) => canonicalAction(action) === request.action))
  )
    return [];
  const type = arn.service === "cos" ? "cos:object" : `${arn.service}:${arn.resource.split("/")[0]}`;
  const named = (action: string): boolean =>
    causes.every(({ statement }) => statement.actions.some((pattern) => globMatches(canonicalAction(pattern), action)));
  const fitting = [...(actionNamesOf(arn.service) ?? [])]
    .map((name) => `${arn.service}:${name}`)
    .filter((action) => resourceTypesOf(action)?.includes(type));
  return fitting
    .filter(named)
    .slice(0, 3)
    .map((action) => ({ ...request, action }));
}

export function fillVariables(text: string, principal: RequestPrincipal): string {
  const isCaller = typeof principal === "object" && "uin" in principal;
  const caller = isCaller ? ({ ...UNKNOWN_CALLER, ...principal } as Required<Caller>) : undefined;
  return replaceVariables(text, (name) => variableValue({ caller }, name));
}

/** The requests that the difference may stand for, the likeliest first. */
export function realize(difference: Difference, grounding: Grounding): ExampleRequest[] {
  const principal = JSON.parse(JSON.stringify(difference.principal), (_, value: unknown) =>
    typeof value === "string" ? grounding.restore(value) : value,
  ) as RequestPrincipal;
  const fill = (text: string): string => fillVariables(text, principal);
  const asWritten = (key: string, values: readonly string[]): string | readonly string[] =>
    values.length > 1 || CONDITION_KEYS.get(key)?.multiValued ? values : values[0]!;

  const exact = [...difference.context].filter(([key]) => !key.startsWith(FREE_KEY));
  let contexts: ExampleRequest["context"][] = [
    Object.fromEntries(exact.map(([key, values]) => [key, asWritten(key, values)])),
  ];
  for (const [freeKey, { key, values }] of grounding.freed) {
    if (
      !difference.context.has(freeKey) &&
      !difference.causes.some(({ statement }) => statement.conditions.some((c) => c.key === key))
    )
      continue;
    const guesses = [...values.map((value) => fill(String(value))), "example"];
    const extended = contexts.flatMap((context) =>
      guesses.map((guess) => ({ ...context, [key]: asWritten(key, [guess]) })),
    );
    contexts = (difference.context.has(freeKey) ? [...extended, ...contexts] : [...contexts, ...extended]).slice(
      0,
      MOST_ATTEMPTS,
    );
  }
  const resource = difference.resource.replace(/[^]/g, (character) => fill(grounding.restore(character)));
  const requests = contexts.map((context) => ({
    principal,
    action: grounding.restore(difference.action),
    resource,
    context,
  }));
  return [...plausible(requests[0]!, difference), ...requests];
}

/** Decides with the policies that can be read. */
export class Confirmer {
  private readonly simulators = new Map<boolean, Simulator[]>();

  constructor(
    private readonly sides: readonly [Side, Side],
    private readonly onResource: boolean,
  ) {}

  confirms(request: ExampleRequest, gained: boolean, callerIsAllowed: boolean): boolean {
    const simulators =
      this.simulators.get(callerIsAllowed) ?? this.sides.map((side) => this.simulator(side, callerIsAllowed));
    this.simulators.set(callerIsAllowed, simulators);
    try {
      const [allowing, refusing] = (gained ? simulators.toReversed() : simulators).map(
        (side) => side.decide(request).outcome,
      );
      return allowing === "allow" && refusing!.endsWith("deny");
    } catch (error) {
      // A guess can be no valid request, such as text where a number belongs.
      if (error instanceof CamError) return false;
      throw error;
    }
  }

  private simulator({ policies, boundary }: Side, callerIsAllowed: boolean): Simulator {
    const document = PolicyDocument.of(policies.flatMap((policy) => policy.document?.statements ?? []));
    if (!this.onResource) return new Simulator({ identityPolicies: [document], boundary });
    return new Simulator({
      resourcePolicy: document,
      identityPolicies: callerIsAllowed ? [PolicyDocument.of([ALLOW_ALL])] : [],
    });
  }
}
