import { QUOTAS } from "../../catalog/quotas";
import { problem, type Problem } from "./finding";

export type AccountItem = keyof typeof QUOTAS.perAccount;

const IDENTITY_LIMITS = {
  policies: QUOTAS.policiesPerIdentity,
  groups: QUOTAS.groupsPerUser,
  members: QUOTAS.usersPerGroup,
};

export function checkIdentityQuotas(identity: string, counts: Record<keyof typeof IDENTITY_LIMITS, number>): Problem[] {
  return (["policies", "groups", "members"] as const)
    .filter((what) => counts[what] > IDENTITY_LIMITS[what])
    .map((what) =>
      problem(
        "identity-quota",
        what,
        `${identity} has ${counts[what]} ${what}, and CAM allows ${IDENTITY_LIMITS[what]}; merge or move some.`,
      ),
    );
}

export function checkAccountQuota(item: AccountItem, count: number): Problem[] {
  const limit = QUOTAS.perAccount[item];
  if (count <= limit) return [];
  const plural = item === "policy" ? "policies" : `${item}s`;
  return [
    problem(
      "account-quota",
      plural,
      `this account gets ${count} ${plural}, and CAM allows ${limit}; merge some, or use another account.`,
    ),
  ];
}
