import { type AccountItem, checkAccountQuota, checkIdentityQuotas } from "../analysis/lint/check-quotas";
import { type Finding, problem, type Problem, toFinding } from "../analysis/lint/finding";
import { lintStatements } from "../analysis/lint/lint";
import { groupBy } from "../language/group-by";
import { toArray } from "../language/props";
import { type Block, pathOf } from "./configuration";
import { type Estate, type Holder, identitiesOf, type PolicyRecord } from "./model";
import { dig, isObject, type Json } from "./synth-output";

export interface EstateFinding extends Finding {
  /** The construct's path. */
  readonly construct?: string;
}

function membersNamed(value: Json | undefined, name: string): Json[] {
  return isObject(value)
    ? Object.entries(value).flatMap(([key, member]) => (key.toLowerCase() === name ? [member!] : []))
    : [];
}

/** The provider decodes a document into a narrower shape than CAM's, and only during apply. */
function checkShape(text: string): Problem[] {
  let json: Json;
  try {
    json = JSON.parse(text) as Json;
  } catch {
    return [
      problem(
        "provider-shape",
        "json",
        "the provider takes only strict JSON; remove the comments, trailing commas and odd spaces.",
      ),
    ];
  }
  const lists = membersNamed(json, "statement");
  const within = (name: string, values: readonly Json[]): Json[] =>
    values.flatMap((value) => membersNamed(value, name));
  const statements = lists.flatMap((list) => toArray<Json>(list));
  const principals = within("principal", statements);
  const faults = {
    statement: lists.some((list) => !Array.isArray(list)),
    resource: within("resource", statements).some((resource) => !Array.isArray(resource)),
    principal:
      principals.some((principal) => !isObject(principal)) ||
      within("qcs", principals).some((qcs) => !Array.isArray(qcs)),
  };
  const found = Object.entries(faults).filter(([, faulty]) => faulty);
  return found.map(([name]) =>
    problem(
      "provider-shape",
      name,
      `the provider refuses this ${name} at apply; write it as ${name === "principal" ? '{ "qcs": [ … ] }' : "a list, in [ ]"}.`,
    ),
  );
}

function placed(block: Block, findings: readonly Finding[]): EstateFinding[] {
  const suppressed = toArray<Json>(dig(block.body, "//", "cam", "suppressions") ?? []).map((entry) => dig(entry, "id"));
  // Synth shows a token by its own expression, and we by what that leads to.
  const anyToken = (id: unknown): string => String(id).replace(/\$\{.*\}/, "${}");
  return findings
    .filter(({ id }) => !suppressed.some((accepted) => anyToken(accepted) === anyToken(id)))
    .map((finding) => ({ ...finding, file: block.stack.source.file, construct: pathOf(block) }));
}

export function lintPolicies({ holders }: Estate, policies: readonly PolicyRecord[]): EstateFinding[] {
  const all = [...holders.values()];
  const [attached, boundaries] = [
    new Set(all.flatMap((holder) => [...holder.policies])),
    new Set(all.map(({ boundary }) => boundary)),
  ];
  return policies.flatMap((policy) => {
    const { block, document, fault, kind, text } = policy;
    if (!document)
      return placed(block!, [
        toFinding(problem(fault!.malformed ? "unreadable-document" : "not-analysed", undefined, fault!.reason)),
      ]);
    const shape = text === undefined || kind === "scp" ? [] : checkShape(text).map(toFinding);
    return placed(block!, [
      ...shape,
      ...lintStatements(document.statements, { kind, boundary: boundaries.has(policy) && !attached.has(policy) }),
    ]);
  });
}

export function lintQuotas(estate: Estate): EstateFinding[] {
  const identities = identitiesOf(estate);
  const perIdentity = identities.flatMap(({ kind, name, block, ...sets }: Holder) => {
    const counts = { policies: sets.policies.size, groups: sets.groups.size, members: sets.members.size };
    return placed(block, checkIdentityQuotas(`${kind} ${name}`, counts).map(toFinding));
  });
  const created = [
    ...identities.filter((holder) => holder.created).map(({ kind, block }) => ({ item: kind as AccountItem, block })),
    ...estate.policies
      .filter(({ kind }) => kind === "identity")
      .map(({ block }) => ({ item: "policy" as const, block: block! })),
  ];
  const tallies = groupBy(created, ({ item, block }) =>
    JSON.stringify([item, block.stack.name, block.stack.signIn(block)]),
  );
  const perAccount = [...tallies.values()].flatMap((all) =>
    placed(all.at(-1)!.block, checkAccountQuota(all[0]!.item, all.length).map(toFinding)),
  );
  return [...perIdentity, ...perAccount];
}

export function lintEstate(estate: Estate): EstateFinding[] {
  const unread = estate.unread.map(({ address, reason, file }) => ({
    ...toFinding(problem("not-analysed", address, `${address}: ${reason}.`)),
    file,
  }));
  return [...lintPolicies(estate, estate.policies), ...lintQuotas(estate), ...unread];
}
