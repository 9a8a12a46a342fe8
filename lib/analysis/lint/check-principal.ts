/** What each kind of policy must and must not say about principals, and whom it lets in. */
import { QUOTAS } from "../../catalog/quotas";
import { isActionSet, splitAction } from "../../language/action";
import { quote } from "../../language/errors";
import { hasOpaque } from "../../language/opaque";
import { OPERATORS } from "../../language/operators";
import { assumeAction, isPublic, type Principal } from "../../language/principal";
import { problem, type Problem } from "./finding";
import { checkFixedPart, checkFreeText } from "./placeholders";
import type { PolicyKind } from "./rules";
import { namesAction, type StatementView } from "./statement-view";

const FORMS = {
  qcs: [/^qcs::cam::uin\/[\d*]+:\S+$/, '"qcs::cam::uin/<root account id>:root" or "…:uin/<user>"'],
  federated: [
    /^qcs::cam::uin\/\d+:\S+\/\S+$/,
    '"qcs::cam::uin/<root account id>:saml-provider/<name>" or "…:oidc-provider/<name>"',
  ],
  service: [/^[\w-]+(\.[\w-]+)+$/, 'the whole name, such as "scf.qcloud.com"'],
} as const;

function checkForm(principal: Principal): Problem | undefined {
  const { type, id } = principal;
  if (isPublic(principal) || hasOpaque(id)) return undefined;
  const [form, fix] = FORMS[type];
  if (!form.test(id))
    return (
      checkFixedPart(id, id) ??
      problem("principal-format", id, `the ${type} principal ${quote(id)} is malformed; write ${fix}.`)
    );
  if (type !== "qcs" || !/:(saml|oidc)-provider\//.test(id))
    return /\$\{/.test(id) ? checkFixedPart(id, id) : checkFreeText(id, id);
  return problem(
    "principal-format",
    id,
    `${quote(id)} is an identity provider; list it under "federated", not "qcs".`,
    "warning",
  );
}

function checkOidc({ conditions }: StatementView, { id }: Principal): (Problem | false)[] {
  const tests = (key: string): StatementView["conditions"] =>
    conditions.filter((condition) => condition.key === key && !OPERATORS.get(condition.operator)?.negated);
  const unpinned = ["oidc:iss", "oidc:aud"].filter(
    (key) => !tests(key).some(({ operator }) => operator === "string_equal"),
  );
  const subjects = tests("oidc:sub");
  return [
    unpinned.length > 0 &&
      problem("oidc-claims", id, `CAM requires string_equal on ${unpinned.join(" and ")} in an OIDC trust; add it.`),
    subjects.some(({ values }) => values.length > QUOTAS.oidcSubjects) &&
      problem("oidc-claims", id, `oidc:sub takes at most ${QUOTAS.oidcSubjects} values; split the statement.`),
    subjects.every(({ values }) => values.some((value) => /^\*+$/.test(String(value)))) &&
      problem(
        "oidc-no-subject",
        id,
        `every subject of ${quote(id)} may assume the role, which on a shared issuer is anybody; add a condition on oidc:sub.`,
      ),
  ];
}

function checkTrust(statement: StatementView): (Problem | false)[] {
  const { effect, principals, resources, canonicalActions } = statement;
  const readable = !canonicalActions.some(hasOpaque);
  const problems = principals.flatMap((principal) => {
    const { id } = principal;
    const needed = assumeAction(principal);
    const someSts = canonicalActions.some((action) => splitAction(action).service === "sts");
    const wide = isPublic(principal) || /^qcs::cam::uin\/[^:]*\*/.test(id);
    return [
      readable &&
        !namesAction(statement, needed) &&
        problem(
          "trust-action",
          id,
          `${quote(id)} assumes a role by ${needed}, which the statement lacks; write "name/${needed}".`,
          someSts ? "warning" : "error",
        ),
      effect === "allow" &&
        wide &&
        problem("trust-anyone", id, `${quote(id)} lets any account assume the role; name the accounts that you trust.`),
      ...(effect === "allow" && needed.endsWith("WebIdentity") ? checkOidc(statement, principal) : []),
    ];
  });
  return [
    ...problems,
    resources.length > 0 &&
      problem("trust-resource", undefined, "a trust policy is about its own role and takes no resource; remove it."),
  ];
}

function checkBucket({ effect, principals, resources, conditions, canonicalActions }: StatementView): Problem[] {
  const foreign = canonicalActions.filter(
    (action) => !/^(\*|cos:|cas:|ci:)/.test(action) && action.includes(":") && !isActionSet(action),
  );
  const problems = foreign.map((action) =>
    problem("bucket-action", action, `a bucket policy cannot grant or deny ${quote(action)}; move it to a CAM policy.`),
  );
  if (!principals.some(isPublic)) return problems;
  if (effect === "deny") {
    const message =
      "a deny for anyone stops only unsigned requests, and whoever has an allow keeps it; name the users to deny.";
    return [...problems, problem("ineffective-deny", `anyone on ${resources.join(", ")}`, message)];
  }
  const writes = canonicalActions.filter((action) => !/^\w+:(Get|Head|List|Options)/.test(action));
  const [rule, actions] =
    writes.length > 0
      ? (["public-bucket-write", writes] as const)
      : (["public-bucket-read", canonicalActions] as const);
  const who = conditions.length > 0 ? "anyone who meets the conditions" : "anyone on the internet";
  const open = (name: string): Problem =>
    problem(
      rule,
      `${actions.join(", ")} on ${name}`,
      `${who} may call ${actions.map(quote).join(", ")} on ${quote(name)}; name the accounts instead.`,
    );
  return [...problems, ...resources.map(open)];
}

function unexpected(principals: readonly Principal[], kind: PolicyKind): Problem {
  // An old form of CreatePolicy attaches the new policy to the users and groups that it names.
  const attaches = kind === "identity" && principals.every(({ id }) => /:(uin|groupid)\/[^:]*$/.test(id));
  const fix = attaches ? "CAM attaches the policy to those named, unseen in review; attach it yourself" : "remove it";
  // The STS reference forbids a principal, yet Tencent's own COS SDK sends "*".
  const tolerated = attaches || (kind === "session" && principals.every(({ id }) => id === "*"));
  return problem(
    "unexpected-principal",
    undefined,
    `only trust and bucket policies take a principal; ${fix}.`,
    tolerated ? "warning" : "error",
  );
}

export function checkPrincipals(statement: StatementView, kind: PolicyKind): (Problem | false | undefined)[] {
  const { principals, resources } = statement;
  const needsPrincipal = kind === "trust" || kind === "bucket";
  if (principals.length === 0) {
    return needsPrincipal
      ? [problem("missing-principal", undefined, `a ${kind} statement must say whom it is for; add a principal.`)]
      : [];
  }
  return [
    kind !== "trust" &&
      resources.length === 0 &&
      problem("missing-resource", undefined, "only a trust statement may lack a resource; add one."),
    ...principals.map(checkForm),
    ...(kind === "trust"
      ? checkTrust(statement)
      : kind === "bucket"
        ? checkBucket(statement)
        : [unexpected(principals, kind)]),
  ];
}
