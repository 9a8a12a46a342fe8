/** What the constructs of one app know about each other. */
import type { IConstruct } from "constructs";
import { type AccountItem, checkAccountQuota } from "../analysis/lint/check-quotas";
import { toFinding } from "../analysis/lint/finding";
import { QUOTAS } from "../catalog/quotas";
import { quote } from "../language/errors";
import { hasOpaque } from "../language/opaque";
import type { PolicyDocument } from "../language/policy-document";
import { identifyTokens } from "../terraform/expression";
import { credentialsOf } from "../terraform/providers";
import { attachedTo } from "../terraform/stack";
import type { CamConstruct } from "./cam-construct";

type ItemKind = AccountItem | "service control policy";

interface Item {
  readonly kind: ItemKind;
  readonly name: string;
  readonly construct: CamConstruct;
}

export interface Guard {
  readonly path: string;
  readonly document: PolicyDocument;
}

/**
 * Equal for constructs that certainly share an account. Two stacks may be deployed with different keys from the
 * environment, so across stacks only a stated `ownerUin` is certain.
 */
function accountsOf({ values }: CamConstruct): string[] {
  const { stack, provider, stated } = values;
  const signIn = `${stack.node.path} ${credentialsOf(stack, provider)}`;
  return stated.ownerUin === undefined || hasOpaque(stated.ownerUin) ? [signIn] : [stated.ownerUin, signIn];
}

class Estate {
  /** Bucket policies, by the bucket's whole name. */
  readonly buckets = new Map<string, Guard>();
  /** Trust policies. A role's name is a function, because its account may be looked up later. */
  readonly trusts: (Guard & { readonly name: () => string })[] = [];
  private readonly items: Item[] = [];
  private errors?: Map<CamConstruct, string[]>;

  register(kind: ItemKind, name: string, construct: CamConstruct): void {
    this.items.push({ kind, name, construct });
    this.errors = undefined;
  }

  /** Repeated names and exceeded quotas, each reported on the construct that goes too far. */
  errorsOf(construct: CamConstruct): string[] {
    return (this.errors ??= this.findErrors()).get(construct) ?? [];
  }

  private findErrors(): Map<CamConstruct, string[]> {
    const errors = new Map<CamConstruct, string[]>();
    const add = (construct: CamConstruct, messages: string[]): unknown =>
      errors.set(construct, [...(errors.get(construct) ?? []), ...messages]);
    const owners = new Map<string, CamConstruct>();
    const tallies = new Map<string, Item[]>();
    for (const item of this.items) {
      const { kind, construct } = item;
      const { stack, provider, stated } = construct.values;
      const accounts = accountsOf(construct);
      const name = `${kind} ${identifyTokens(item.name)}`;
      const likely = `${name} likely ${stated.ownerUin} ${credentialsOf(stack, provider)}`;
      const keys = accounts.map((account) => `${name} ${account}`);
      const rival = keys.map((key) => owners.get(key)).find(Boolean);
      const taken = (other: CamConstruct): string =>
        `the ${kind} name ${quote(item.name)} is also used by ${quote(other.node.path)}`;
      if (rival) add(construct, [`${taken(rival)}, and names are unique in an account; rename one.`]);
      else if (owners.has(likely))
        construct.annotate(`${taken(owners.get(likely)!)}; if both stacks deploy to one account, rename one.`);
      for (const key of [...keys, likely]) if (!owners.has(key)) owners.set(key, construct);
      const tally = `${kind} ${accounts[0]}`;
      if (!tallies.get(tally)?.push(item)) tallies.set(tally, [item]);
    }
    for (const items of tallies.values()) {
      const { kind } = items[0]!;
      if (kind === "service control policy") continue;
      const excess = items[QUOTAS.perAccount[kind]]?.construct;
      if (excess) add(excess, excess.report(checkAccountQuota(kind, items.length).map(toFinding)));
    }
    return errors;
  }
}

const estates = attachedTo(() => new Estate());

export function estateOf(construct: IConstruct): Estate {
  return estates(construct.node.root);
}
