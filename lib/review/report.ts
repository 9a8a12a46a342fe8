import { type StatementJson, statementToJson } from "../language/statement";
import { type Estate, heldPolicies, type HolderKind, notAnalysed, type PolicyRecord } from "./model";

export interface ReportedPolicy {
  readonly name: string;
  /** The group through which a user holds it. */
  readonly group?: string;
  /** Null when the content is not known. */
  readonly statements: readonly StatementJson[] | null;
}

export interface IdentityReport {
  readonly kind: HolderKind;
  readonly name: string;
  readonly stack: string;
  /** It exists outside this code, and may hold more than is shown. */
  readonly existing: boolean;
  readonly groups: readonly string[];
  readonly members: readonly string[];
  readonly policies: readonly ReportedPolicy[];
  readonly boundary?: ReportedPolicy;
  /** A role's trust policy, or a bucket's policy. */
  readonly resourcePolicy?: ReportedPolicy;
}

export interface EstateReport {
  readonly identities: readonly IdentityReport[];
  readonly notAnalysed: readonly { readonly stack: string; readonly address: string; readonly reason: string }[];
}

const ORDER: readonly HolderKind[] = ["user", "group", "role", "bucket", "organization target", "policy"];

function reported({ name, document }: PolicyRecord, group?: string): ReportedPolicy {
  return { name, group, statements: document?.statements.map(statementToJson) ?? null };
}

export function reportEstate(estate: Estate): EstateReport {
  const holders = [...estate.holders.values()].sort(
    (a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) || (a.key < b.key ? -1 : 1),
  );
  return {
    identities: holders.map((holder) => ({
      kind: holder.kind,
      name: holder.name,
      stack: holder.block.stack.name,
      existing: !holder.created && holder.kind !== "bucket",
      groups: [...holder.groups].map(({ name }) => name),
      members: [...holder.members].map(({ name }) => name),
      policies: heldPolicies(holder).map(({ policy, group }) => reported(policy, group?.name)),
      boundary: holder.boundary && reported(holder.boundary),
      resourcePolicy: holder.guard && reported(holder.guard),
    })),
    notAnalysed: notAnalysed(estate, estate.policies).map(({ stack, address, reason }) => ({ stack, address, reason })),
  };
}
