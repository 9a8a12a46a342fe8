import { canonicalAction } from "../language/action";
import { compactStatements } from "../language/compact";
import { digest } from "../language/generated-name";
import type { Statement } from "../language/statement";

/** The part with the highest hash takes the item. Adding a part therefore moves items only into the new one. */
function partFor(item: string, parts: number): number {
  const weights = Array.from({ length: parts }, (_, part) => digest(`${part} ${item}`));
  return weights.indexOf(weights.toSorted().at(-1)!);
}

/**
 * Deals statements out to a fixed number of policies. An allow's place depends only on its resource (or, on `*`, its
 * action), so nothing moves when other statements come and go. Every deny stays in the first policy.
 */
export function splitStatements(statements: readonly Statement[], count: number): Statement[][] {
  const parts = Array.from({ length: count }, (): Statement[] => []);
  for (const statement of statements) {
    if (statement.effect === "deny" || statement.resources.length === 0) {
      parts[0]!.push(statement);
      continue;
    }
    for (const resource of statement.resources) {
      const piece = { ...statement, resources: [resource] };
      if (resource !== "*") parts[partFor(resource, count)]!.push(piece);
      else
        for (const action of statement.actions)
          parts[partFor(canonicalAction(action), count)]!.push({ ...piece, actions: [action] });
    }
  }
  return parts.map(compactStatements);
}
