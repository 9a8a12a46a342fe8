import type { Holder, PolicyRecord } from "./model";
import type { Pair } from "./pairing";

/** A policy that is only renamed is no change. */
function policyChanges(before: Iterable<PolicyRecord> = [], after: Iterable<PolicyRecord> = [], where = ""): string[] {
  const differing = (some: Iterable<PolicyRecord>, others: Iterable<PolicyRecord>): string[] => {
    const versions = new Set([...others].map(({ version }) => version));
    return [...some].filter(({ version }) => !versions.has(version)).map(({ name }) => name);
  };
  const [gone, come] = [differing(before, after), differing(after, before)];
  return [
    ...come.map((name) => `policy ${name}${where} ${gone.includes(name) ? "changed" : "was attached"}`),
    ...gone.filter((name) => !come.includes(name)).map((name) => `policy ${name}${where} was detached`),
  ];
}

function singleChange(what: string, before: PolicyRecord | undefined, after: PolicyRecord | undefined): string[] {
  if (before?.version === after?.version) return [];
  return [`${what} ${!before ? "was added" : after ? "changed" : "was removed"}`];
}

/** What changed in the code, for one holder. `formerSelf` gives what a group of the new output was in the old. */
export function causesOf({ before, after }: Pair, formerSelf: (holder: Holder) => Holder | undefined): string[] {
  const { kind } = (after ?? before)!;
  if (!after && before!.created) return [`the ${kind} was deleted`];
  const [oldGroups, newGroups] = [[...(before?.groups ?? [])], [...(after?.groups ?? [])]];
  const stayed = newGroups.filter((group) => oldGroups.includes(formerSelf(group)!));
  return [
    ...(!before && after!.created ? [`the ${kind} is new`] : []),
    ...newGroups.filter((group) => !stayed.includes(group)).map(({ name }) => `joined group ${name}`),
    ...oldGroups
      .filter((group) => !stayed.some((one) => formerSelf(one) === group))
      .map(({ name }) => `left group ${name}`),
    ...policyChanges(before?.policies, after?.policies),
    ...stayed.flatMap((group) => policyChanges(formerSelf(group)!.policies, group.policies, ` of group ${group.name}`)),
    ...singleChange(`boundary ${(after?.boundary ?? before?.boundary)?.name}`, before?.boundary, after?.boundary),
    ...singleChange(kind === "role" ? "the trust policy" : "the bucket policy", before?.guard, after?.guard),
  ];
}
