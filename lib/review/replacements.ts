/** Changes that leave access as it was, once Terraform is done, but that it makes by destroying and creating. */
import { type Block, pathOf } from "./configuration";
import type { Estate, Placement } from "./model";
import type { Pair } from "./pairing";

const REPLACED_ON_RENAME = /^tencentcloud_cam_(policy|user|role)(_by_name)?$/;

const placeOf = ({ stack, address }: Block): string => `${stack.name} ${address}`;

export function replacementWarnings(old: Estate, current: Estate, pairs: readonly Pair[]): string[] {
  const before = new Map(old.placements.map((placement) => [placeOf(placement.block), placement]));
  const remaining = new Set(current.placements.map(({ block }) => placeOf(block)));
  const gone = new Map<string, Placement>();
  for (const placement of old.placements.filter(({ block }) => !remaining.has(placeOf(block)))) {
    for (const meaning of placement.meanings) gone.set(`${placement.block.type} ${meaning}`, placement);
  }
  const formerBlocks = new Map(
    pairs.flatMap(({ before: was, after: is }) => (was?.created && is?.created ? [[is.block, was.block]] : [])),
  );

  const replaced = current.placements.flatMap(({ block, meanings }) => {
    const addresses = [block.address, ...block.stack.movedTo(block.address)];
    const same = addresses.map((address) => before.get(`${block.stack.name} ${address}`)).find(Boolean);
    if (same) {
      const renamed = REPLACED_ON_RENAME.test(block.type) && same.meanings[0] !== meanings[0];
      return renamed
        ? [
            `Terraform will replace ${pathOf(block)}, as its name changes from ${same.meanings[0]} to ${meanings[0]}; keep the old name to avoid that.`,
          ]
        : [];
    }
    const former =
      meanings.map((meaning) => gone.get(`${block.type} ${meaning}`)?.block).find(Boolean) ?? formerBlocks.get(block);
    if (!former) return [];
    return [
      `${pathOf(former)} became ${pathOf(block)}. Terraform will replace the resource, and destroying the old one can undo the new; ` +
        `call moveFromId("${former.address}") on it.`,
    ];
  });
  const swapped = pairs.filter(
    ({ before: was, after: is }) => was?.boundary && is?.boundary && was.boundary.name !== is.boundary.name,
  );
  return [
    ...replaced,
    ...swapped.map(
      ({ after }) =>
        `${after!.kind} ${after!.name} has no boundary for a moment while one replaces the other; edit the boundary's document instead.`,
    ),
  ];
}
