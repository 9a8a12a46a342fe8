import { ESCALATION_ROUTES } from "../../catalog/special-actions";
import type { ArnComponents } from "../../language/arn";
import { quote } from "../../language/errors";
import { globMatches } from "../glob";
import { problem, type Problem, remembered } from "./finding";
import type { StatementView } from "./statement-view";

const routesUnder = remembered((pattern) =>
  Object.keys(ESCALATION_ROUTES).filter((route) =>
    ESCALATION_ROUTES[route]!.some((action) => globMatches(pattern, action)),
  ),
);

function isEverything(name: string, arn: ArnComponents | undefined): boolean {
  return name === "*" || (arn?.resource === "*" && (arn.region === "" || arn.region === "*"));
}

/** Whether the statement's resources leave this route open. */
function reaches({ resources, arns }: StatementView, route: string): boolean {
  const service = route === "open a bucket" ? "cos" : "cam";
  return arns.some((arn, i) => {
    if (!arn) return resources[i] === "*";
    return globMatches(arn.service || "*", service) && (route !== "use any role" || arn.resource.endsWith("*"));
  });
}

export function checkDanger(statement: StatementView): Problem[] {
  const { effect, canonicalActions, resources, arns, conditions } = statement;
  if (effect === "deny") return [];
  const everywhere = resources.some((name, i) => isEverything(name, arns[i]));
  // A condition, such as one on tags, may be all the limit that was meant.
  const severity = conditions.length > 0 ? "note" : undefined;
  const problems: Problem[] = [];
  for (const action of canonicalActions) {
    if (everywhere && action === "*") {
      problems.push(
        problem(
          "allow-everything",
          undefined,
          "every action is allowed on every resource; name what is needed.",
          severity,
        ),
      );
      continue;
    }
    if (everywhere && /^[^:]+:\*+$/.test(action)) {
      problems.push(
        problem(
          "service-wildcard",
          action,
          `${quote(action)} allows a whole service on every resource; name the actions or the resources.`,
          severity,
        ),
      );
    }
    const routes = routesUnder(action).filter((route) => reaches(statement, route));
    if (routes.length > 0) {
      const message = `${quote(action)} lets the holder ${routes.join(", ")}; grant it to administrators alone.`;
      problems.push(problem("privilege-escalation", `${action} on ${resources.join(", ")}`, message));
    }
  }
  return problems;
}
