import { compareSides } from "../analysis/compare/compare-sides";
import type { ComparisonVerdict, Doubt, Example, SideComparison } from "../analysis/compare/findings";
import type { ComparedPolicy, Side } from "../analysis/compare/items";
import { causesOf } from "./causes";
import { pathOf } from "./configuration";
import { type EstateFinding, lintPolicies, lintQuotas } from "./lint-estate";
import {
  describeHeld,
  type Estate,
  heldPolicies,
  type Holder,
  type HolderKind,
  notAnalysed,
  type PolicyRecord,
} from "./model";
import { type Pair, pairHolders, signatureOf } from "./pairing";
import { replacementWarnings } from "./replacements";

export interface AccessChange {
  readonly verdict: ComparisonVerdict;
  readonly gained: readonly Example[];
  readonly lost: readonly Example[];
  /** Gains that could be neither confirmed nor ruled out. */
  readonly mayGain: readonly Doubt[];
}

export interface IdentityDiff extends AccessChange {
  readonly kind: HolderKind;
  readonly name: string;
  readonly stack: string;
  readonly why: readonly string[];
  readonly findings: readonly EstateFinding[];
}

export interface UnreadDiff {
  readonly stack: string;
  readonly address: string;
  readonly reason: string;
  readonly changed: boolean;
}

export interface EstateDiff {
  readonly verdict: ComparisonVerdict;
  readonly identities: readonly IdentityDiff[];
  readonly notAnalysed: readonly UnreadDiff[];
  /** Every lint finding that is new. */
  readonly findings: readonly EstateFinding[];
  readonly warnings: readonly string[];
}

export function mayBroaden(verdict: ComparisonVerdict): boolean {
  return verdict !== "equal" && verdict !== "narrower";
}

function combine(verdicts: readonly ComparisonVerdict[]): ComparisonVerdict {
  const has = (verdict: ComparisonVerdict): boolean => verdicts.includes(verdict);
  if (has("incomparable") || (has("broader") && has("narrower"))) return "incomparable";
  return (["broader", "unknown", "narrower"] as const).find(has) ?? "equal";
}

function compared({ name, document, version }: PolicyRecord): ComparedPolicy {
  return { name, document, version };
}

function allowsOutside(name: string, version: string): ComparedPolicy {
  return { name, version, effects: ["allow"] };
}

function sideOf(holder: Holder | undefined, outside: readonly ComparedPolicy[]): Side {
  const held = holder ? heldPolicies(holder).map((one) => ({ ...compared(one.policy), name: describeHeld(one) })) : [];
  const groups = [...(holder?.groups ?? [])].filter(({ created }) => !created);
  return {
    policies: [
      ...held,
      ...groups.map(({ name, key }) => allowsOutside(`what group ${name} holds outside this code`, key)),
      ...outside,
    ],
    boundary: holder?.boundary && compared(holder.boundary),
  };
}

function compareGuards({ before, after }: Pair): SideComparison[] {
  if (before?.guard?.version === after?.guard?.version) return [];
  const side = (holder: Holder | undefined): Side => ({ policies: holder?.guard ? [compared(holder.guard)] : [] });
  return [compareSides(side(before), side(after), { onResource: true, callerIsAllowed: true })];
}

function accessChange(pair: Pair): AccessChange {
  const { before, after } = pair;
  const { kind, created } = (after ?? before)!;
  // Attachments are additive, so an identity may hold allows that no code shows. A lifted deny lets those through.
  const livesOnBothSides = (before && after) || !created || (kind === "group" && !after);
  const outside = livesOnBothSides ? [allowsOutside("policies attached outside this code", "elsewhere")] : [];
  const results = [
    compareSides(sideOf(before, outside), sideOf(after, outside), { onResource: false }),
    ...compareGuards(pair),
  ];
  const signIns = [...(before && after?.created ? after.signIns : [])].filter(
    ([label, setting]) => before!.signIns.get(label) !== setting,
  );
  const mayGain = [
    ...results.flatMap(({ doubts }) => doubts),
    ...signIns.map(([label]) => ({ reason: `it gets ${label}` })),
  ];
  return {
    verdict: combine([...results.map(({ verdict }) => verdict), signIns.length > 0 ? "unknown" : "equal"]),
    gained: results.flatMap(({ gained }) => gained),
    lost: results.flatMap(({ lost }) => lost),
    mayGain,
  };
}

/** Nobody in the code holds this policy, but somebody outside it may. */
function asUnattached(change: AccessChange): AccessChange {
  const reason = "the policy is attached nowhere in this code; whoever holds it elsewhere gains this";
  const mayGain = [...change.gained.map((example) => ({ ...example, reason })), ...change.mayGain];
  return { verdict: mayBroaden(change.verdict) ? "unknown" : change.verdict, gained: [], lost: change.lost, mayGain };
}

function existsOutside({ before, after }: Pair): boolean {
  return after !== undefined && (before !== undefined || after.block.stack.imports(after.block.address));
}

function newFindings(
  old: Estate,
  current: Estate,
  changed: readonly PolicyRecord[],
  replaced: readonly PolicyRecord[],
): EstateFinding[] {
  const key = ({ construct, id }: EstateFinding): string => `${construct} ${id}`;
  const earlier = new Set([...lintPolicies(old, replaced), ...lintQuotas(old)].map(key));
  return [...lintPolicies(current, changed), ...lintQuotas(current)].filter((finding) => !earlier.has(key(finding)));
}

function unreadChanges(
  old: Estate,
  current: Estate,
  changed: readonly PolicyRecord[],
  replaced: readonly PolicyRecord[],
): UnreadDiff[] {
  // Only a hand-written document can be unreadable without having been touched.
  const listed = (estate: Estate, touched: readonly PolicyRecord[]): ReturnType<typeof notAnalysed> =>
    notAnalysed(estate, [...new Set([...touched, ...estate.policies.filter(({ text }) => text !== undefined)])]);
  const place = ({ stack, address }: Omit<UnreadDiff, "changed">): string => `${stack} ${address}`;
  const [before, after] = [listed(old, replaced), listed(current, changed)];
  const versions = new Set(before.map((entry) => `${place(entry)} ${entry.version}`));
  const places = new Set(after.map(place));
  return [
    ...after.map(({ stack, address, reason, version }) => ({
      stack,
      address,
      reason,
      changed: !versions.has(`${stack} ${address} ${version}`),
    })),
    ...before
      .filter((entry) => !places.has(place(entry)))
      .map(({ stack, address, reason }) => ({ stack, address, reason: `${reason} (removed)`, changed: true })),
  ];
}

function absentFrom(other: Estate, estate: Estate): PolicyRecord[] {
  const key = ({ kind, version, block }: PolicyRecord): string => `${block!.stack.name} ${kind} ${version}`;
  const versions = new Set(other.policies.map(key));
  return estate.policies.filter((policy) => !versions.has(key(policy)));
}

export function diffEstates(old: Estate, current: Estate): EstateDiff {
  const pairs = pairHolders(old, current);
  const formerSelves = new Map(pairs.map(({ before, after }) => [after, before]));
  const [changed, replaced] = [absentFrom(old, current), absentFrom(current, old)];
  const findings = newFindings(old, current, changed, replaced);
  // The members of a group mostly change alike.
  const changes = new Map<string, AccessChange>();

  const identities = pairs.flatMap((pair): IdentityDiff[] => {
    const { kind, name, block } = (pair.after ?? pair.before)!;
    const signatures = [signatureOf(pair.before), signatureOf(pair.after)];
    if (signatures[0] === signatures[1] || (kind === "policy" && !existsOutside(pair))) return [];
    const held = [pair.before, pair.after].map((holder) => (holder ? heldPolicies(holder) : []));
    const key = JSON.stringify([
      signatures,
      held.map((side) => side.map(describeHeld)),
      pair.after?.guard?.name,
      pair.after?.boundary?.name,
    ]);
    if (!changes.has(key)) changes.set(key, kind === "policy" ? asUnattached(accessChange(pair)) : accessChange(pair));
    const change = changes.get(key)!;
    if (change.verdict === "equal") return [];
    const own = [...held[1]!.map(({ policy }) => policy), pair.after?.guard, pair.after?.boundary];
    const paths = new Set(own.map((policy) => policy?.block && pathOf(policy.block)));
    const why = causesOf(pair, (holder) => formerSelves.get(holder));
    return [
      {
        kind,
        name,
        stack: block.stack.name,
        ...change,
        why,
        findings: findings.filter(({ construct }) => paths.has(construct)),
      },
    ];
  });
  identities.sort((a, b) => Number(mayBroaden(b.verdict)) - Number(mayBroaden(a.verdict)));

  const unread = unreadChanges(old, current, changed, replaced);
  const verdict = combine([
    ...identities.map((identity) => identity.verdict),
    unread.some((entry) => entry.changed) ? "unknown" : "equal",
  ]);
  return { verdict, identities, notAnalysed: unread, findings, warnings: replacementWarnings(old, current, pairs) };
}
