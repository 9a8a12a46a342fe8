import { bucketPolicyFor } from "../analysis/simulate/bucket-lookup";
import { UNKNOWN_CALLER } from "../analysis/simulate/request";
import { simulate } from "../analysis/simulate/simulator";
import type { Decision, NamedPolicy, PolicySet, RequestContext } from "../analysis/simulate/types";
import { tryParseArn } from "../language/arn";
import { CamError, printable, quote } from "../language/errors";
import { nearMiss } from "../language/near-miss";
import { readable, splitOpaque } from "../language/opaque";
import { textsOf } from "../language/statement";
import { pathOf } from "./configuration";
import { describeHeld, type Estate, heldPolicies, type Holder, identitiesOf } from "./model";

export interface IdentityRequest {
  readonly identity: string;
  readonly action: string;
  readonly resource: string;
  readonly context: RequestContext;
  readonly uin?: string;
  /** Decide as if what could not be analysed held nothing. */
  readonly onlyAnalysed?: boolean;
}

function findIdentity(estate: Estate, wanted: string): Holder {
  const identities = identitiesOf(estate);
  const fullName = ({ block, kind, name }: Holder): string => `${block.stack.name}/${kind}:${readable(name)}`;
  const namesOf = (holder: Holder): string[] => {
    const names = [readable(holder.name), readable(holder.name).replace(/^#/, "")];
    return [
      ...names,
      ...names.map((name) => `${holder.kind}:${name}`),
      fullName(holder),
      ...(holder.created ? [pathOf(holder.block)] : []),
    ];
  };
  const matches = identities.filter((holder) => namesOf(holder).includes(wanted));
  if (matches.length === 1) return matches[0]!;
  if (matches.length > 1)
    throw new CamError(
      `${quote(wanted)} names several identities; write ${matches.map(fullName).map(quote).join(" or ")}.`,
    );
  const meant = nearMiss(wanted, identities.flatMap(namesOf), 2);
  throw new CamError(
    `there is no identity ${quote(wanted)}; ${meant ? `did you mean ${quote(meant)}?` : '"cdktf-cam report" lists them.'}`,
  );
}

function guardOf(estate: Estate, caller: Holder, action: string, resource: string): NamedPolicy | undefined {
  const arn = tryParseArn(resource);
  const holders = [...estate.holders.values()].filter(({ guard }) => guard);
  if (arn?.service === "cos") {
    const buckets = holders.filter(({ kind }) => kind === "bucket");
    return bucketPolicyFor(
      arn.resource,
      buckets.map(({ name, guard }) => [name, guard!]),
    );
  }
  if (!/^(name\/)?sts:/.test(action)) return undefined;
  const roles = holders.filter(({ kind, name }) => kind === "role" && arn?.resource === `roleName/${name}`);
  return (roles.find(({ block }) => block.stack === caller.block.stack) ?? roles[0])?.guard;
}

/** Decides a request for an identity in synthesized Terraform. `extra` adds the layers that the code cannot tie to it. */
export function simulateIdentity(estate: Estate, request: IdentityRequest, extra: PolicySet): Decision {
  const holder = findIdentity(estate, request.identity);
  const policies = heldPolicies(holder).map((held): NamedPolicy => ({
    name: describeHeld(held),
    document: held.policy.document,
  }));
  if (!request.onlyAnalysed && estate.unread.length > 0) {
    policies.push({
      name: `${estate.unread
        .map(({ address }) => printable(address))
        .slice(0, 3)
        .join(", ")} (not analysed; --only-analysed leaves it out)`,
    });
  }
  // A request may name an unknown value as "report" and "diff" print it.
  const texts = [...policies, ...(holder.boundary ? [holder.boundary] : [])].flatMap(
    ({ document }) => document?.statements.flatMap(textsOf) ?? [],
  );
  const markers = new Set(texts.flatMap((text) => splitOpaque(text).filter((_, i) => i % 2 === 1)));
  const resource = [...markers].reduce(
    (text, marker) => text.replaceAll(readable(marker), () => marker),
    request.resource,
  );

  const { ownerUin, appId, id } = estate.idsOf(holder);
  const pathOfIdentity = (one: Holder): string =>
    one.kind === "role" ? `roleName/${one.name}` : `groupid/${estate.idsOf(one).id ?? one.name.slice(1)}`;
  const names = (holder.kind === "user" ? [...holder.groups] : [holder]).map(
    (one) => `qcs::cam::uin/${ownerUin}:${pathOfIdentity(one)}`,
  );
  const uin = request.uin ?? (holder.kind === "user" ? id : undefined) ?? UNKNOWN_CALLER.uin;
  return simulate({
    ...extra,
    identityPolicies: [...policies, ...(extra.identityPolicies ?? [])],
    boundary: extra.boundary ?? holder.boundary,
    resourcePolicy: extra.resourcePolicy ?? guardOf(estate, holder, request.action, resource),
    request: { principal: { ownerUin, appId, uin, names }, action: request.action, resource, context: request.context },
  });
}
