/** Decides which holder of the new output is which of the old. */
import { generatedName } from "../language/generated-name";
import { pathOf } from "./configuration";
import { type Estate, heldPolicies, type Holder } from "./model";

export interface Pair {
  readonly before?: Holder;
  readonly after?: Holder;
}

/** Equal when two holders have the same access for the same reasons. */
export function signatureOf(holder: Holder | undefined): string {
  if (!holder) return "";
  const policies = [...new Set(heldPolicies(holder).map(({ policy }) => policy.version))].sort();
  const outsideGroups = [...holder.groups].filter(({ created }) => !created).map(({ key }) => key);
  return JSON.stringify([
    holder.kind,
    holder.created,
    policies,
    outsideGroups.sort(),
    holder.boundary?.version,
    holder.guard?.version,
    [...holder.signIns],
  ]);
}

function hasGeneratedName({ created, name, block }: Holder): boolean {
  return created && [generatedName(pathOf(block)), generatedName(pathOf(block), "_")].includes(name);
}

function isRenamed(before: Holder, after: Holder): boolean {
  if (
    before.kind !== after.kind ||
    !before.created ||
    !after.created ||
    before.block.stack.name !== after.block.stack.name
  )
    return false;
  if (JSON.stringify(before.block.stack.signIn(before.block)) !== JSON.stringify(after.block.stack.signIn(after.block)))
    return false;
  const { address, stack } = after.block;
  // A group is renamed in place. A user or a role with another name is somebody else.
  if (after.kind === "group" && [address, ...stack.movedTo(address)].includes(before.block.address)) return true;
  return hasGeneratedName(before) && hasGeneratedName(after) && signatureOf(before) === signatureOf(after);
}

export function pairHolders(old: Estate, current: Estate): Pair[] {
  const gone = new Set([...old.holders.values()].filter(({ key }) => !current.holders.has(key)));
  const pairs = [...current.holders.values()].map((after): Pair => {
    const before = old.holders.get(after.key) ?? [...gone].find((candidate) => isRenamed(candidate, after));
    gone.delete(before!);
    return { before, after };
  });
  return [...pairs, ...[...gone].map((before) => ({ before }))];
}
