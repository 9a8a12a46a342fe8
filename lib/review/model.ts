/** Who holds which documents, as far as the Terraform says. */
import type { PolicyKind } from "../analysis/lint/rules";
import type { PolicyDocument } from "../language/policy-document";
import type { Block } from "./configuration";

export interface PolicyRecord {
  readonly name: string;
  readonly kind: PolicyKind;
  /** Equal exactly when the content is, whether or not we can read it. */
  readonly version: string;
  /** Undefined for a preset, and for a document that cannot be read. */
  readonly document?: PolicyDocument;
  /** Why a document that the code holds cannot be read. */
  readonly fault?: { readonly reason: string; readonly malformed: boolean };
  /** The JSON text of a hand-written document. */
  readonly text?: string;
  readonly block?: Block;
}

export type HolderKind = "user" | "group" | "role" | "bucket" | "organization target" | "policy";

/** Whatever has access, or gives it. A policy is a holder only while the code attaches it to nothing. */
export interface Holder {
  /** The same in two outputs when it is the same thing in the account. */
  readonly key: string;
  readonly kind: HolderKind;
  readonly name: string;
  /** The block that creates it, or else the first that mentions it. */
  readonly block: Block;
  readonly created: boolean;
  readonly policies: Set<PolicyRecord>;
  readonly groups: Set<Holder>;
  readonly members: Set<Holder>;
  boundary?: PolicyRecord;
  /** A role's trust policy, or a bucket's policy. */
  guard?: PolicyRecord;
  /** Ways to sign in that are not turned off. */
  readonly signIns: Map<string, string>;
}

export interface Unread {
  readonly stack: string;
  readonly address: string;
  readonly reason: string;
  readonly version: string;
  readonly file: string;
}

/** A resource that is replaced if its address changes, and what it stands for in the account. */
export interface Placement {
  readonly block: Block;
  readonly meanings: readonly string[];
}

export interface Estate {
  readonly stacks: readonly string[];
  readonly holders: ReadonlyMap<string, Holder>;
  readonly policies: readonly PolicyRecord[];
  readonly unread: readonly Unread[];
  readonly placements: readonly Placement[];
  /** The text that stands for an identity's account and ids inside documents. */
  idsOf(holder: Holder): { ownerUin: string; appId: string; id?: string };
}

export function identitiesOf({ holders }: Estate): Holder[] {
  return [...holders.values()].filter(({ kind }) => kind === "user" || kind === "group" || kind === "role");
}

export interface HeldPolicy {
  readonly policy: PolicyRecord;
  /** The group through which a user holds it. */
  readonly group?: Holder;
}

export function heldPolicies(holder: Holder): HeldPolicy[] {
  const through = [...holder.groups].flatMap((group) => [...group.policies].map((policy) => ({ policy, group })));
  return [...[...holder.policies].map((policy) => ({ policy })), ...through];
}

export function describeHeld({ policy, group }: HeldPolicy): string {
  return group ? `${policy.name}, through group ${group.name}` : policy.name;
}

/** Unread blocks, and those of `policies` whose documents cannot be read. */
export function notAnalysed({ unread }: Estate, policies: readonly PolicyRecord[]): Unread[] {
  const documents = policies.flatMap(({ fault, block, version }) =>
    fault && block
      ? [
          {
            stack: block.stack.name,
            address: block.address,
            reason: fault.reason,
            version,
            file: block.stack.source.file,
          },
        ]
      : [],
  );
  return [...unread, ...documents];
}
