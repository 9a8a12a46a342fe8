import { bucketPolicyFor } from "../analysis/simulate/bucket-lookup";
import { UNKNOWN_CALLER } from "../analysis/simulate/request";
import { simulate } from "../analysis/simulate/simulator";
import type { AccessRequest, Decision, NamedPolicy } from "../analysis/simulate/types";
import { tryParseArn } from "../language/arn";
import { PolicyDocument } from "../language/policy-document";
import { mapText } from "../language/statement";
import { identifyTokens } from "../terraform/expression";
import { estateOf } from "./estate";
import type { Identity } from "./identity";

function identified({ name, document }: NamedPolicy): NamedPolicy {
  return {
    name,
    document: document && PolicyDocument.of(document.statements.map((statement) => mapText(statement, identifyTokens))),
  };
}

/** The app's bucket or trust policy for this resource. */
function policyOn(identity: Identity, action: string, resource: string): NamedPolicy | undefined {
  const arn = tryParseArn(resource);
  const { buckets, trusts } = estateOf(identity);
  if (!arn) return undefined;
  if (arn.service !== "cos") {
    const trust = /^(name\/)?sts:/.test(action)
      ? trusts.find(({ name }) => identifyTokens(name()) === resource)
      : undefined;
    return trust && identified({ name: trust.path, document: trust.document });
  }
  const policy = bucketPolicyFor(
    arn.resource,
    [...buckets].map(([bucket, { path, document }]) => [bucket, { name: path, document }]),
  );
  return policy && identified(policy);
}

export function simulateIdentity(identity: Identity, { action, resource, context }: AccessRequest): Decision {
  const { holder, values } = identity;
  const name = identifyTokens(String(typeof resource === "object" ? resource?.arn : resource));
  const { ownerUin = UNKNOWN_CALLER.ownerUin, appId = UNKNOWN_CALLER.appId } = values.known();
  const groups = [...holder.groups.values()];
  const names = [identity, ...groups].flatMap(({ knownPath }) =>
    knownPath ? [`qcs::cam::uin/${ownerUin}:${knownPath}`] : [],
  );
  const uin = identity.knownPath?.match(/^uin\/(.*)$/)?.[1] ?? UNKNOWN_CALLER.uin;
  const policies = new Set([identity, ...groups].flatMap((one) => [...one.holder.policies]));
  const identify = (value: unknown): unknown =>
    typeof value === "string" ? identifyTokens(value) : Array.isArray(value) ? value.map(identify) : value;
  return simulate({
    identityPolicies: [...policies].map((policy) => identified(policy.forSimulation)),
    boundary: holder.boundary && identified(holder.boundary.policy.forSimulation),
    resourcePolicy: policyOn(identity, action, name),
    request: {
      principal: {
        ownerUin: identifyTokens(ownerUin),
        appId: identifyTokens(appId),
        uin: identifyTokens(uin),
        names: names.map(identifyTokens),
      },
      action: identify(action) as string,
      resource: name,
      context:
        context &&
        (Object.fromEntries(
          Object.entries(context).map(([key, value]) => [identifyTokens(key), identify(value)]),
        ) as typeof context),
    },
  });
}
