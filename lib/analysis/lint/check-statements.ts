import { quote } from "../../language/errors";
import type { Statement } from "../../language/statement";
import { checkAction } from "./check-action";
import { checkCondition } from "./check-condition";
import { checkCosStatement } from "./check-cos";
import { checkDanger } from "./check-danger";
import { checkEffect } from "./check-effect";
import { checkPrincipals } from "./check-principal";
import { checkResource } from "./check-resource";
import { problem, type Problem } from "./finding";
import type { PolicyKind } from "./rules";
import { type StatementView, viewOf } from "./statement-view";

function checkRepeats({ actions, canonicalActions }: StatementView): Problem[] {
  const seen = new Set<string>();
  const repeats = actions.length < 2 ? [] : actions.filter((_, i) => seen.size === seen.add(canonicalActions[i]!).size);
  return repeats.map((action) => problem("duplicate-action", action, `${quote(action)} is named twice; remove one.`));
}

/** Runs every check on every statement. Danger is looked for only in a document that `grants`. */
export function checkStatements(
  statements: readonly Statement[],
  kind: PolicyKind,
  grants: boolean,
  onProblem: (found: Problem, statement: number) => void,
): void {
  const views = statements.map(viewOf);
  const denies = views.filter(({ effect }) => effect === "deny");
  views.forEach((view, statement) => {
    const report = (problems: readonly (Problem | false | undefined)[]): void => {
      for (const found of problems) if (found) onProblem(found, statement);
    };
    report(checkPrincipals(view, kind));
    report(view.actions.map(checkAction));
    report(checkRepeats(view));
    view.resources.forEach((name, i) => report(checkResource(name, view.arns[i])));
    for (const condition of view.conditions) report(checkCondition(condition, view.effect));
    report(checkCosStatement(view, views));
    report(checkEffect(view, views, denies));
    if (grants) report(checkDanger(view));
  });
}
