import { printable } from "../../language/errors";
import { mayOverlap } from "../overlap";
import { Budget, Undecidable } from "./budget";
import { Findings, policiesOf, type SideComparison } from "./findings";
import { Grounding } from "./grounding";
import { FREE_KEY, isUnread, type Item, itemsOf, missingFrom, type Side } from "./items";
import { type Difference, Search } from "./search";
import { tokenRisks } from "./token-risks";
import { Confirmer, type ExampleRequest, realize } from "./witness";

export interface SideOptions {
  /** The policies are a bucket's or a role's trust, not an identity's. */
  readonly onResource: boolean;
  /** Count a request as confirmed when it also needs the caller's own policies to allow it. */
  readonly callerIsAllowed?: boolean;
}

function doubtAbout({ causes, context, ifDeniesHold, otherHalfAllows }: Difference, grounding: Grounding): string {
  const hidden = causes.find(isUnread);
  if (hidden) return `the content of ${printable(hidden.policy)} is not known, and it could allow or deny anything`;
  if (ifDeniesHold)
    return "a deny that Tencent's docs treat as ineffective no longer applies; if it did work, this is gained";
  if ([...context.keys()].some((key) => key.startsWith(FREE_KEY) && !grounding.freed.has(key))) {
    return "a deny or boundary no longer holds this back, so any policy attached elsewhere that allows it now takes effect";
  }
  if (otherHalfAllows) return "this is gained if the other party's own policy allows it";
  return "it depends on a token, an action set or a condition whose value is not known before apply";
}

function explore(
  sides: readonly [Side, Side],
  [before, after]: readonly [Item[], Item[]],
  options: SideOptions,
  findings: Findings,
): void {
  const { onResource } = options;
  const budget = new Budget();
  const changed = [...missingFrom(after, before), ...missingFrom(before, after)];
  if (changed.length === 0) return;
  const misplaced = changed.find(({ statement }) => statement.principals.length > 0 !== onResource);
  if (misplaced)
    throw new Undecidable(
      `${printable(misplaced.policy)} ${onResource ? "lacks a principal or cannot be read" : "has a principal, which an identity's policy should not"}`,
    );

  const changedKeys = new Set(changed.map(({ key }) => key));
  const matters = (item: Item): boolean => {
    budget.spend(changed.length / 100);
    return (
      changedKeys.has(item.key) ||
      item.layer === "boundary" ||
      changed.some(({ statement }) => mayOverlap(statement, item.statement))
    );
  };
  const [older, newer] = [before.filter(matters), after.filter(matters)];
  const grounding = new Grounding([...older, ...newer].map(({ statement }) => statement));
  const confirmer = new Confirmer(sides, onResource);
  for (const difference of new Search(older, newer, onResource, grounding, budget).differences()) {
    const { gained, causes, otherHalfAllows } = difference;
    const examples = gained ? findings.gained : findings.lost;
    findings.mayLose ||= !gained;
    if (!examples.wants(causes)) continue;
    const attempts = realize(difference, grounding);
    budget.spend(attempts.length * 5);
    const callerIsAllowed = onResource && otherHalfAllows && options.callerIsAllowed === true;
    const confirms = (attempt: ExampleRequest): boolean => confirmer.confirms(attempt, gained, callerIsAllowed);
    const request = attempts.find(confirms);
    if (request) examples.add({ request, causes, confirms });
    else if (gained)
      findings.doubt(doubtAbout(difference, grounding), {
        // Any request would do for a policy that cannot be read, so none is shown.
        request: causes.some(isUnread)
          ? undefined
          : attempts.find(({ action }) => action === grounding.restore(difference.action)),
        policies: policiesOf(causes),
      });
  }
  if (!findings.gained.isEmpty || findings.doubts.size > 0) return;
  for (const { policy } of tokenRisks(older, newer, budget)) {
    findings.doubt(
      `access through ${printable(policy)}, if a value that is not known before apply makes two statements overlap`,
      { policies: [policy] },
    );
  }
  findings.mayLose ||= tokenRisks(newer, older, budget).length > 0;
}

export function compareSides(before: Side, after: Side, options: SideOptions): SideComparison {
  const layer = options.onResource ? "resource" : "identity";
  const bounded = before.boundary !== undefined || after.boundary !== undefined;
  const findings = new Findings();
  try {
    explore([before, after], [itemsOf(before, layer, bounded), itemsOf(after, layer, bounded)], options, findings);
  } catch (error) {
    if (!(error instanceof Undecidable)) throw error;
    findings.unfinished = true;
    findings.doubts.set("unfinished", { reason: error.message });
  }
  return findings.result();
}
