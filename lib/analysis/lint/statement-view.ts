import { canonicalAction } from "../../language/action";
import { type ArnComponents, tryParseArn } from "../../language/arn";
import type { Statement } from "../../language/statement";
import { globMatches } from "../glob";

/** A statement with what several checks need worked out once. */
export interface StatementView extends Statement {
  /** Without `name/`. */
  readonly canonicalActions: readonly string[];
  /** One for each resource; undefined for `*` and for what is no six-segment name. */
  readonly arns: readonly (ArnComponents | undefined)[];
}

export function viewOf({ effect, actions, resources, conditions, principals }: Statement): StatementView {
  const [canonicalActions, arns] = [actions.map(canonicalAction), resources.map(tryParseArn)];
  return { effect, actions, resources, conditions, principals, canonicalActions, arns };
}

export function namesAction({ canonicalActions }: StatementView, action: string): boolean {
  return canonicalActions.some(
    (pattern) => pattern === action || (pattern.includes("*") && globMatches(pattern, action)),
  );
}
