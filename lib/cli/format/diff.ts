import type { ComparisonVerdict, Example } from "../../analysis/compare/findings";
import { printable } from "../../language/errors";
import { groupBy } from "../../language/group-by";
import { type EstateDiff, type IdentityDiff, mayBroaden, type UnreadDiff } from "../../review/diff";
import { describeFinding } from "./findings";
import { bullets, code, fitComment, folded, htmlCode, prose } from "./markdown";
import { count, describeRequest, type Literal, paint } from "./words";

const HEADLINES: Record<ComparisonVerdict, string> = {
  equal: "Access does not change",
  narrower: "Access narrows",
  broader: "Access broadens",
  incomparable: "Access broadens and narrows",
  unknown: "Access may broaden",
};

const CHANGES: Record<ComparisonVerdict, string> = {
  equal: "no change",
  narrower: "loses access",
  broader: "gains access",
  incomparable: "gains and loses access",
  unknown: "may gain access",
};

const MOST_TABLE_ROWS = 30;

function summary({ identities, notAnalysed }: EstateDiff): string[] {
  const having = (...verdicts: ComparisonVerdict[]): number =>
    identities.filter(({ verdict }) => verdicts.includes(verdict)).length;
  const changedUnread = notAnalysed.filter(({ changed }) => changed).length;
  const parts: [number, string][] = [
    [having("broader", "incomparable"), "gaining"],
    [having("unknown"), "possibly gaining"],
    [having("narrower", "incomparable"), "losing"],
    [changedUnread, "changed but not analysed"],
  ];
  return parts.filter(([number]) => number > 0).map(([number, label]) => `${number} ${label}`);
}

interface Line {
  readonly label: "gains" | "may gain" | "loses";
  readonly text: string;
}

/** Examples that differ only in their action share a line. */
function byTarget(examples: readonly Example[]): Example[][] {
  const groups = groupBy(examples, ({ request, policies }) => JSON.stringify([{ ...request, action: "" }, policies]));
  return [...groups.values()];
}

function lines(identity: IdentityDiff, literal: Literal, plain: Literal): Line[] {
  const describe = (alike: readonly Example[]): string => {
    const { request, policies } = alike[0]!;
    const aboutCallers = identity.kind === "bucket" || policies.includes(`trust of ${identity.name}`);
    const actions = alike.map((example) => example.request.action).sort();
    const patterns = [...new Set(alike.flatMap((example) => example.patterns ?? []))];
    const sources = [
      ...policies.map(plain),
      ...(patterns.length > 0 ? [`under ${patterns.map(literal).join(", ")}`] : []),
    ];
    return `${describeRequest(request, actions, aboutCallers, literal)}${sources.length > 0 ? ` (${sources.join("; ")})` : ""}`;
  };
  const all: Line[] = [
    ...byTarget(identity.gained).map((alike) => ({ label: "gains" as const, text: describe(alike) })),
    ...identity.mayGain.map(({ reason, request, policies = [] }) => ({
      label: "may gain" as const,
      text: request ? `${describe([{ request, policies }])}: ${plain(reason)}` : plain(reason),
    })),
    ...byTarget(identity.lost).map((alike) => ({ label: "loses" as const, text: describe(alike) })),
  ];
  return [...new Map(all.map((line) => [line.label + line.text, line])).values()];
}

function describeUnread({ stack, address, reason, changed }: UnreadDiff, literal: Literal, plain: Literal): string {
  return `${changed ? "changed" : "unchanged"}: ${literal(`${stack}/${address}`)}: ${plain(reason)}`;
}

const SIGNS = { gains: ["+", "red"], "may gain": ["?", "yellow"], loses: ["-", "green"] } as const;

export function diffAsText(diff: EstateDiff, color: boolean): string {
  const totals = summary(diff);
  const identities = diff.identities.map((identity) => [
    printable(`${identity.kind} ${identity.name} (stack ${identity.stack}) ${CHANGES[identity.verdict]}`),
    ...identity.why.map((cause) => `  why: ${printable(cause)}`),
    ...lines(identity, printable, printable).map(
      ({ label, text }) => `  ${paint(`${SIGNS[label][0]} ${text}`, SIGNS[label][1], color)}`,
    ),
  ]);
  const section = (title: string, entries: readonly string[]): string[] =>
    entries.length > 0 ? [title, ...entries.map((entry) => `  ${entry}`)] : [];
  return [
    [`${HEADLINES[diff.verdict]}${totals.length > 0 ? `: ${totals.join(", ")}` : ""}.`],
    ...identities,
    section(
      "New lint findings",
      diff.findings.map((finding) => describeFinding(finding, color)),
    ),
    section("Warnings", diff.warnings.map(printable)),
    section(
      "Not analysed",
      diff.notAnalysed.map((entry) => describeUnread(entry, printable, printable)),
    ),
  ]
    .filter((block) => block.length > 0)
    .map((block) => block.join("\n"))
    .join("\n\n");
}

function table({ identities }: EstateDiff): string[] {
  if (identities.length === 0) return [];
  const rows = identities.slice(0, MOST_TABLE_ROWS).map(({ kind, name, stack, verdict, why }) => {
    const causes = prose(why.slice(0, 2).join("; ").slice(0, 200)) + (why.length > 2 ? `; ${why.length - 2} more` : "");
    const change = mayBroaden(verdict) ? `**${CHANGES[verdict]}**` : CHANGES[verdict];
    return `| ${kind} ${code(name.length > 128 ? `${printable(name).slice(0, 128)}…` : name)} | ${code(stack)} | ${change} | ${causes} |`;
  });
  const more = identities.length > MOST_TABLE_ROWS ? [`| and ${identities.length - MOST_TABLE_ROWS} more | | | |`] : [];
  return [["| Who | Stack | Change | Why |", "| --- | --- | --- | --- |", ...rows, ...more].join("\n")];
}

export function diffAsMarkdown(diff: EstateDiff): string {
  const totals = summary(diff);
  const section = (title: string, entries: readonly string[]): string[] =>
    entries.length > 0 ? [folded(title, bullets(entries, 25))] : [];
  const findings = diff.findings.map(
    ({ severity, construct = "", message, rule }) =>
      `**${severity}** in ${code(construct)}: ${prose(message)} (${code(rule)})`,
  );
  const unread = diff.notAnalysed
    .toSorted((a, b) => Number(b.changed) - Number(a.changed))
    .map((entry) => describeUnread(entry, code, prose));
  const details = diff.identities.map((identity) =>
    folded(
      `${identity.kind} ${htmlCode(identity.name)} ${CHANGES[identity.verdict]}`,
      bullets([
        ...lines(identity, code, prose).map(({ label, text }) => `**${label}** ${text}`),
        ...identity.why.map((cause) => `why: ${prose(cause)}`),
      ]),
    ),
  );
  return fitComment([
    `### ${HEADLINES[diff.verdict]}${totals.length > 0 ? `\n\n${totals.join(", ")}. The requests below are examples of what changes.` : ""}`,
    ...table(diff),
    ...section(`Not analysed (${unread.length})`, unread),
    ...section(count(diff.warnings.length, "warning"), diff.warnings.map(prose)),
    ...section(count(findings.length, "new lint finding"), findings),
    ...details,
  ]);
}
