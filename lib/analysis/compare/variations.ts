/** The search gives one example for each changed statement. A reviewer should see every action and resource that is new in it. */
import { canonicalAction, isActionSet } from "../../language/action";
import { tryParseArn } from "../../language/arn";
import type { Statement } from "../../language/statement";
import { globMatches } from "../glob";
import { containsResource } from "../overlap";
import { callerOwning } from "../simulate/request";
import type { Caller } from "../simulate/types";
import { type ExampleRequest, fillVariables } from "./witness";

/** Requests like `request`, for each action and resource of the statement. They are guesses until they are confirmed. */
export function* variations(request: ExampleRequest, statement: Statement): Generator<ExampleRequest> {
  const actions = statement.actions
    .filter((action) => !isActionSet(action))
    .map(canonicalAction)
    .map((pattern) => (globMatches(pattern, request.action) ? request.action : pattern.replaceAll("*", "Example")));
  for (const pattern of statement.resources) {
    let { principal, resource } = request;
    if (!containsResource(pattern, resource)) {
      const ownsIt = statement.principals.length === 0 && typeof principal === "object" && "uin" in principal;
      if (ownsIt) principal = callerOwning(tryParseArn(pattern)?.account ?? "", principal as Caller);
      resource = fillVariables(pattern.replaceAll("*", "example"), principal);
    }
    for (const action of actions) yield { ...request, principal, action, resource };
  }
}
