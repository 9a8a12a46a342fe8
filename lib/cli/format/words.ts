import type { ExampleRequest } from "../../analysis/compare/witness";
import { toArray } from "../../language/props";
import type { StatementJson } from "../../language/statement";

const COLORS = { red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Color = keyof typeof COLORS;

export function paint(text: string, color: Color, enabled: boolean): string {
  return enabled ? `\u001b[${COLORS[color]}m${text}\u001b[0m` : text;
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number} ${number === 1 ? noun : plural}`;
}

/** Sets off a piece of users' text in one kind of output. */
export type Literal = (text: string) => string;

function describeCaller(principal: ExampleRequest["principal"], literal: Literal): string {
  if (principal === "anonymous") return "anyone, unsigned,";
  if ("service" in principal) return `service ${literal(principal.service)}`;
  if ("federated" in principal) return `a user of ${literal(principal.federated)}`;
  const account = `account ${literal(principal.ownerUin)}`;
  return principal.uin === principal.ownerUin
    ? account
    : `${principal.names?.[0] ? literal(principal.names[0]) : `user ${literal(principal.uin)}`} of ${account}`;
}

export function describeRequest(
  { principal, resource, context }: ExampleRequest,
  actions: readonly string[],
  withCaller: boolean,
  literal: Literal,
): string {
  const keys = Object.entries(context).map(([key, value]) => literal(`${key}=${toArray(value).join(",")}`));
  const assumes = withCaller && actions.every((action) => action.startsWith("sts:"));
  const call = `${actions.map(literal).join(", ")}${assumes ? "" : ` on ${literal(resource)}`}${keys.length > 0 ? ` with ${keys.join(", ")}` : ""}`;
  return withCaller ? `${describeCaller(principal, literal)} calling ${call}` : call;
}

export function describeStatement(
  { action, resource, principal = {}, condition = {} }: StatementJson,
  literal: Literal,
): string {
  const list = (items: readonly string[]): string => items.map(literal).join(", ");
  const principals = Object.values(principal).flat();
  const tests = Object.entries(condition).flatMap(([operator, keys]) =>
    Object.entries(keys).map(([key, values]) => `${operator} ${key} ${values.join(",")}`),
  );
  return [
    list(action),
    ...(resource ? [`on ${list(resource)}`] : []),
    ...(principals.length > 0 ? [`for ${list(principals)}`] : []),
    ...(tests.length > 0 ? [`if ${tests.map(literal).join(" and ")}`] : []),
  ].join(" ");
}
