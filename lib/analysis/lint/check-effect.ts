/** Statements that CAM accepts, and that do not do what they say. The catalogue is old, so none of these is an error. */
import { selectsByTag } from "../../catalog/condition-keys";
import { isOperationLevel, resourcePrefixes, resourceTypesOf } from "../../catalog/lookup";
import { LIST_ACTION_PATTERNS } from "../../catalog/special-actions";
import { splitAction } from "../../language/action";
import type { ArnComponents } from "../../language/arn";
import { quote } from "../../language/errors";
import { OPERATORS } from "../../language/operators";
import { mayIntersect } from "../glob";
import { plainlyCovers } from "../overlap";
import { typePrefix } from "./check-resource";
import { problem, type Problem, remembered } from "./finding";
import type { StatementView } from "./statement-view";

/** Past this, comparing each allow with each deny is slow, and the document is far too long for CAM anyway. */
const MOST_STATEMENTS_TO_CROSS = 500;

const scopeOf = remembered((action) => ({ operationLevel: isOperationLevel(action), types: resourceTypesOf(action) }));

/** Undefined when the name could be of any type. */
function knownType(arn: ArnComponents | undefined): string | undefined {
  if (!arn || arn.service === "cos") return arn && "cos:object";
  const prefix = resourcePrefixes().get(arn.service)?.get(typePrefix(arn));
  // The table of actions knows Kubernetes clusters only under their older prefix.
  return prefix && `${arn.service === "tke" ? "ccs" : arn.service}:${prefix}`;
}

function checkScope(
  action: string,
  { effect, arns }: StatementView,
  named: readonly (string | undefined)[],
): Problem | undefined {
  const { operationLevel, types } = scopeOf(action);
  const result = effect === "allow" ? "grants nothing" : "may deny nothing";
  if (operationLevel && arns.every((arn) => arn !== undefined)) {
    return problem(
      "operation-level-action",
      action,
      `${quote(action)} takes no resource, so on a specific one it ${result}; give it a statement of its own, on "*".`,
    );
  }
  if (
    !types ||
    named.some(
      (type) => type === undefined || types.includes(type) || (type === "cos:object" && action.startsWith("cos:")),
    )
  )
    return undefined;
  const wanted = types.map((type) => `"${type}/…"`).join(" or ");
  if (
    action.startsWith("tcaplusdb:") &&
    named.some(
      (type) => type === "tcaplusdb:cluster" || (type === "tcaplusdb:tablegroup" && types[0] === "tcaplusdb:table"),
    )
  ) {
    return problem(
      "tcaplus-no-cascade",
      action,
      `TcaplusDB does not cascade from a cluster or table group to what it holds, so ${quote(action)} ${result} here; name ${wanted}.`,
    );
  }
  return problem("wrong-resource-type", action, `${quote(action)} ${result} on these resources; it takes ${wanted}.`);
}

function mayList(action: string): boolean {
  const { service, name } = splitAction(action);
  return (
    action === "*" ||
    (service !== "cos" && LIST_ACTION_PATTERNS.some((pattern) => mayIntersect(pattern.slice(2), name)))
  );
}

function checkDeny(deny: StatementView, document: readonly StatementView[]): Problem[] {
  const inexact = deny.conditions.some(({ operator }) =>
    /string_(not_|like)/.test(OPERATORS.get(operator)?.base ?? ""),
  );
  const onlyCos = deny.arns.length > 0 && deny.arns.every((arn) => arn?.service === "cos");
  const scoped = deny.resources.length > 0 && !deny.resources.includes("*");
  return deny.canonicalActions.flatMap((action) => {
    if (action.startsWith("finance:")) {
      return [
        problem(
          "ineffective-deny",
          action,
          `a deny on ${quote(action)} does nothing for a holder of AdministratorAccess or QCloudFinanceFullAccess; do not attach those.`,
        ),
      ];
    }
    if (onlyCos || !mayList(action)) return [];
    const meantForLists =
      /:(Describe|List)/.test(action) || document.some((other) => other.effect === "allow" && selectsByTag(other));
    if (!selectsByTag(deny) && !inexact && !(scoped && meantForLists)) return [];
    return [
      problem(
        "ineffective-deny",
        action,
        `list calls under ${quote(action)} may still show what a deny by id, tag or inexact operator hides; narrow the allow instead.`,
      ),
    ];
  });
}

export function checkEffect(
  statement: StatementView,
  document: readonly StatementView[],
  denies: readonly StatementView[],
): (Problem | undefined)[] {
  const named = statement.arns.map(knownType);
  const problems =
    named.length === 0 ? [] : statement.canonicalActions.map((action) => checkScope(action, statement, named));
  if (document.length > MOST_STATEMENTS_TO_CROSS) return problems;
  if (statement.effect === "deny") return [...problems, ...checkDeny(statement, document)];
  const deny = denies.find((candidate) => plainlyCovers(candidate, statement));
  if (!deny) return problems;
  const subject = `${statement.actions.join(", ")} on ${statement.resources.join(", ")}`;
  return [
    ...problems,
    problem(
      "allow-under-deny",
      subject,
      `statement[${document.indexOf(deny)}] denies all that this allows; remove the allow or narrow the deny.`,
    ),
  ];
}
