/** The page entry of each lint rule. A test checks that each bad example draws its rule, and each good one does not. */
import type { PolicyKind, RuleId } from "../lib/analysis/lint/rules";

interface Entry {
  readonly reason: string;
  readonly source: keyof typeof SOURCES;
  readonly kind?: PolicyKind;
  /** A statement, or a list of them. Text, where a policy alone cannot show it. */
  readonly bad: object | string;
  readonly good: object | string;
}

const cam = (title: string, page: number): string =>
  `CAM, [${title}](https://www.tencentcloud.com/document/product/598/${page})`;

export const SOURCES = {
  elements: cam("Element Reference", 10603),
  resources: cam("Resource Description Method", 10606),
  variables: cam("Policy Variable", 10607),
  keys: cam("Condition Keys and Operators", 58420),
  deny: cam("Scenarios where deny is ineffective", 58417),
  granularity: cam("CAM-Enabled API", 57069),
  limits: "CAM, Use Limits; COS, Bucket Policy",
  errors: "The error codes of CAM's `CreatePolicy` and `CreateRole`",
  roles: "CAM, Creating a Role",
  catalogue: "Tencent's SDKs and each product's CAM page",
  cosApi: "COS, Working with COS API Access Policies",
  cosKeys: "COS, Conditions",
  cosEvaluation: "COS, Access Policy Evaluation Process",
  tcaplus: "TcaplusDB, Authorization Policy Syntax",
  provider: "`PolicyDocumentForceCheck` in the Terraform provider",
  ours: "Our own judgement, from what the calls do",
};

const INSTANCE = "qcs::cvm:ap-shanghai::instance/ins-1";
const BUCKET = "qcs::cos:ap-shanghai:uid/1250000000:logs-1250000000";
const ROOT = "qcs::cam::uin/100000000001:root";
const OIDC = { federated: ["qcs::cam::uin/100000000001:oidc-provider/ci"] };
const ISSUER = { "oidc:iss": "https://ci.example", "oidc:aud": "sts" };
const UPLOAD = [
  "InitiateMultipartUpload",
  "ListMultipartUploads",
  "ListParts",
  "UploadPart",
  "CompleteMultipartUpload",
].map((name) => `cos:${name}`);

const allow = (action: string | string[], resource = INSTANCE, more = {}): object => ({
  effect: "allow",
  action,
  resource,
  ...more,
});
const deny = (action: string, resource = "*", more = {}): object => ({
  ...allow(action, resource, more),
  effect: "deny",
});
const stop = (resource: string): object => allow("cvm:StopInstances", resource);
const get = (resource: string, more = {}): object => allow("cos:GetObject", resource, more);
const when = (operator: string, key: string, value: unknown): object => ({
  condition: { [operator]: { [key]: value } },
});
const stopIf = (operator: string, key: string, value: unknown): object =>
  allow("cvm:StopInstances", INSTANCE, when(operator, key, value));
const list = (prefix: string): object =>
  allow("cos:GetBucket", `${BUCKET}/*`, when("string_like", "cos:prefix", prefix));
const trust = (principal: object | string, action = "sts:AssumeRole", more = {}): object => ({
  effect: "allow",
  action,
  principal,
  ...more,
});
const oidc = (claims: object): object =>
  trust(OIDC, "sts:AssumeRoleWithWebIdentity", { condition: { string_equal: claims } });
const partner = { principal: { qcs: [ROOT] } };
const fine = stop(INSTANCE);
const fromOffice = stopIf("ip_equal", "qcs:ip", "203.0.113.0/24");

export const ENTRIES: Record<RuleId, Entry> = {
  "empty-document": { reason: "CAM refuses a policy without statements.", source: "errors", bad: [], good: fine },
  "policy-too-long": {
    reason:
      "A policy may have 6,144 characters without white space, and a bucket policy 20 KB. Terraform writes each `<`, `>` and `&` as six, and they count. A token counts as 20, or as the length of an account id. Limits for other kinds are not published, so those get a warning.",
    source: "limits",
    bad: "One statement that names 200 instances.",
    good: "The same `Policy` with `splitInto: 3`.",
  },
  "provider-shape": {
    reason:
      "CAM takes a bare string for a list, but the provider does not, and says so only during apply. It applies to hand-written resources in a `cdktf.out`.",
    source: "provider",
    bad: '`"resource": "*"`',
    good: '`"resource": ["*"]`',
  },
  "unreadable-document": {
    reason: "A hand-written resource in a `cdktf.out` holds text that is no policy.",
    source: "errors",
    bad: '`"conditions": { … }`',
    good: '`"condition": { … }`',
  },
  "not-analysed": {
    reason: "A clean result says nothing about modules, `for_each`, HCL output or computed documents.",
    source: "ours",
    bad: '`document = file("policy.json")`',
    good: '`document: PolicyDocument.fromFile("policy.json")`',
  },
  "missing-resource": {
    reason: "Only a trust statement goes without a resource.",
    source: "elements",
    kind: "bucket",
    bad: trust(partner.principal, "cos:GetObject"),
    good: get(`${BUCKET}/*`, partner),
  },
  "missing-principal": {
    reason: "A policy on a role or a bucket must say whom it is for.",
    source: "elements",
    kind: "bucket",
    bad: get(`${BUCKET}/*`),
    good: get(`${BUCKET}/*`, partner),
  },
  "unexpected-principal": {
    reason:
      "Other policies apply to whoever holds them. In a file, two forms that Tencent itself shows are only warnings: users or groups in an identity policy, and `*` in a session policy.",
    source: "elements",
    kind: "identity",
    bad: { ...fine, ...partner },
    good: fine,
  },
  "principal-format": {
    reason: "CAM refuses a principal that it cannot parse.",
    source: "errors",
    bad: trust({ qcs: ["100000000001"] }),
    good: trust({ qcs: [ROOT] }),
  },
  "trust-action": {
    reason:
      "Accounts and services, SAML users and OIDC users each assume a role by a call of their own. The wrong `sts:` call is a warning.",
    source: "roles",
    bad: trust(OIDC),
    good: oidc({ ...ISSUER, "oidc:sub": "main" }),
  },
  "trust-resource": {
    reason: "A trust policy is about the role that holds it.",
    source: "roles",
    bad: trust({ qcs: [ROOT] }, "sts:AssumeRole", { resource: "*" }),
    good: trust({ qcs: [ROOT] }),
  },
  "bucket-action": {
    reason: "COS consults a bucket policy only for its own calls.",
    source: "cosEvaluation",
    kind: "bucket",
    bad: allow("cvm:StopInstances", `${BUCKET}/*`, partner),
    good: get(`${BUCKET}/*`, partner),
  },
  "action-format": {
    reason: "An action is `service:Name`, with a plain colon and no spaces.",
    source: "errors",
    bad: allow("cvm.StopInstances"),
    good: fine,
  },
  "unknown-service": {
    reason: "A misspelt service matches nothing. A name that is near no known one is left alone.",
    source: "catalogue",
    bad: allow("cmv:StopInstances"),
    good: fine,
  },
  "unknown-action": {
    reason:
      "A misspelt action grants nothing, and in a deny it stops nothing. The catalogue lacks many real actions, so only near misses are reported.",
    source: "catalogue",
    bad: allow("cvm:StopInstance"),
    good: fine,
  },
  "wrong-service-prefix": {
    reason:
      "Disks, security groups and elastic IPs are authorised under `cvm:`, API Gateway under `apigw:` and billing under `finance:`.",
    source: "catalogue",
    bad: allow("vpc:AllocateAddresses", "*"),
    good: allow("cvm:AllocateAddresses", "*"),
  },
  "duplicate-action": {
    reason: "A repeat uses up length, and often stands where another action was meant.",
    source: "ours",
    bad: allow(["cvm:StopInstances", "name/cvm:StopInstances"]),
    good: fine,
  },
  "resource-format": {
    reason: "A resource is `*` or six segments.",
    source: "resources",
    bad: stop("qcs::cvm:ap-shanghai:instance/ins-1"),
    good: fine,
  },
  "project-id": {
    reason: "The second segment is a relic, and must be empty.",
    source: "resources",
    bad: stop("qcs:id/0:cvm:ap-shanghai::instance/ins-1"),
    good: fine,
  },
  "service-region-swapped": {
    reason: "The service comes third and the region fourth.",
    source: "resources",
    bad: stop("qcs::ap-shanghai:cvm::instance/ins-1"),
    good: fine,
  },
  "account-format": {
    reason: "The account is empty, `uin/` and digits, or `uid/` and digits. A wildcard is undocumented, and a warning.",
    source: "resources",
    bad: stop("qcs::cvm:ap-shanghai:100000000001:instance/ins-1"),
    good: stop("qcs::cvm:ap-shanghai:uin/100000000001:instance/ins-1"),
  },
  "account-kind": {
    reason:
      "COS knows an account by its APPID, and most others by its uin. Outside COS this is a warning, as the list of exceptions is open.",
    source: "resources",
    bad: get("qcs::cos:ap-shanghai:uin/100000000001:logs-1250000000/*"),
    good: get(`${BUCKET}/*`),
  },
  "unknown-region": {
    reason: "A misspelt region, or a zone in its place, matches nothing.",
    source: "catalogue",
    bad: stop("qcs::cvm:ap-shanghai-2::instance/ins-1"),
    good: fine,
  },
  "unknown-resource-type": {
    reason: "Prefixes differ between products, and in case.",
    source: "catalogue",
    bad: stop("qcs::cvm:ap-shanghai::instanceId/ins-1"),
    good: fine,
  },
  placeholder: {
    reason:
      "Tencent's examples hold placeholders that look like variables. In a last segment or a condition value, which could really be spelt so, this is a warning.",
    source: "variables",
    bad: stop("qcs::cvm:${region}::instance/ins-1"),
    good: fine,
  },
  "misplaced-variable": {
    reason:
      "Variables work in a name's last segment and in condition values, and not in a COS key. In a key it is a warning, as older editions of the page show one there.",
    source: "variables",
    bad: get(`${BUCKET}/\${uin}/*`),
    good: get(`${BUCKET}/alice/*`),
  },
  "unknown-operator": {
    reason: "CAM has 23 operators, in lower case with underscores.",
    source: "keys",
    bad: stopIf("IpEqual", "qcs:ip", "203.0.113.0/24"),
    good: fromOffice,
  },
  "unknown-condition-key": {
    reason: "No request carries a misspelt key, so the condition never holds.",
    source: "keys",
    bad: get(`${BUCKET}/*`, when("numeric_less_than", "cos:content_length", 100)),
    good: get(`${BUCKET}/*`, when("numeric_less_than", "cos:content-length", 100)),
  },
  "condition-value": {
    reason: "An address or a number must be one. An odd date or boolean, or a tag without `&`, is a warning.",
    source: "keys",
    bad: stopIf("ip_equal", "qcs:ip", "203.0.113.*"),
    good: fromOffice,
  },
  "condition-type": {
    reason: "Each key takes one family of operators.",
    source: "keys",
    bad: stopIf("string_equal", "qcs:ip", "203.0.113.0/24"),
    good: fromOffice,
  },
  "cos-appid": {
    reason:
      "After `uid/` stands the APPID that ends the bucket's name, not an account id. A wildcard there is a warning.",
    source: "cosApi",
    bad: get("qcs::cos:ap-shanghai:uid/100000000001:logs-1250000000/*"),
    good: get(`${BUCKET}/*`),
  },
  "cos-bucket-suffix": {
    reason: "Only the `prefix//` form leaves the suffix out.",
    source: "cosApi",
    bad: get("qcs::cos:ap-shanghai:uid/1250000000:logs/*"),
    good: get(`${BUCKET}/*`),
  },
  "cos-multipart": {
    reason:
      "SDKs switch to parts for large files, so small uploads work and large ones fail. `PutObject` alone is a note.",
    source: "cosApi",
    bad: allow(["cos:PutObject", "cos:UploadPart"], `${BUCKET}/*`),
    good: allow(["cos:PutObject", ...UPLOAD], `${BUCKET}/*`),
  },
  "cos-bucket-action-on-prefix": {
    reason: "A bucket action is checked against the bucket.",
    source: "cosApi",
    bad: allow("cos:HeadBucket", `${BUCKET}/daily/*`),
    good: allow("cos:HeadBucket", `${BUCKET}/*`),
  },
  "cos-unencoded-value": {
    reason: "COS compares values from the query string URL-encoded.",
    source: "cosKeys",
    bad: list("daily/*"),
    good: list("daily%2F*"),
  },
  "cos-prefix-neighbours": {
    reason: "`daily*` also matches `daily-old/`.",
    source: "ours",
    bad: list("daily*"),
    good: list("daily%2F*"),
  },
  "cos-key-not-sent": {
    reason: "A request that lacks the key fails the condition, so the other actions of the statement stop working.",
    source: "cosKeys",
    bad: allow(["cos:PutObject", "cos:UploadPart"], `${BUCKET}/*`, when("string_equal", "cos:x-cos-acl", "private")),
    good: [
      allow("cos:PutObject", `${BUCKET}/*`, when("string_equal", "cos:x-cos-acl", "private")),
      allow("cos:UploadPart", `${BUCKET}/*`),
    ],
  },
  "operation-level-action": {
    reason: "Only `*` grants a call that takes no resource. The tables of levels are old, so this is a warning.",
    source: "granularity",
    bad: allow("cos:GetService", `${BUCKET}/*`),
    good: allow("cos:GetService", "*"),
  },
  "wrong-resource-type": {
    reason: "CAM checks each action against its own types of resource.",
    source: "catalogue",
    bad: stop("qcs::cvm:ap-shanghai::volume/disk-1"),
    good: fine,
  },
  "tcaplus-no-cascade": {
    reason: "Clusters, table groups and tables are authorised separately.",
    source: "tcaplus",
    bad: allow("tcaplusdb:DescribeTables", "qcs::tcaplusdb:::cluster/19168929215"),
    good: allow("tcaplusdb:DescribeTables", "qcs::tcaplusdb:::table/tcaplus-1a2b3c4d"),
  },
  "deny-without-if-exist": {
    reason: "Unlike on AWS, a negated operator is false when the key is absent.",
    source: "cosKeys",
    bad: deny("cos:GetObject", `${BUCKET}/*`, when("string_not_equal", "vpc:requester_vpc", "vpc-1")),
    good: deny("cos:GetObject", `${BUCKET}/*`, when("string_not_equal_if_exist", "vpc:requester_vpc", "vpc-1")),
  },
  "ineffective-deny": {
    reason:
      "A deny may not hide a resource from a list call, a bucket's deny for anyone stops only unsigned requests, and a deny on `finance:` yields to two presets.",
    source: "deny",
    bad: deny("cvm:DescribeInstances", INSTANCE),
    good: allow("cvm:DescribeInstances", "qcs::cvm:ap-shanghai::instance/ins-2"),
  },
  "allow-under-deny": {
    reason: "A deny always wins, so the allow does nothing.",
    source: "ours",
    bad: [fine, deny("cvm:Stop*")],
    good: [fine, deny("cvm:Terminate*")],
  },
  "allow-everything": {
    reason: "This is an administrator. With a condition it is a note.",
    source: "ours",
    bad: allow("*", "*"),
    good: fine,
  },
  "service-wildcard": {
    reason: "It takes in deleting, changing permissions, and every call added later. With a condition it is a note.",
    source: "ours",
    bad: allow("cvm:*", "*"),
    good: allow("cvm:Describe*", "*"),
  },
  "privilege-escalation": {
    reason:
      "Whoever can attach or rewrite policies, join groups, make keys, use any role, lift boundaries, change federation or open buckets can get the rest.",
    source: "ours",
    bad: allow("cam:PassRole", "*"),
    good: allow("cam:PassRole", "qcs::cam::uin/100000000001:roleName/worker"),
  },
  "public-bucket-read": {
    reason: "Unsigned requests from anywhere are served.",
    source: "cosEvaluation",
    bad: get(`${BUCKET}/*`, { principal: "*" }),
    good: get(`${BUCKET}/*`, partner),
  },
  "public-bucket-write": {
    reason: "Anybody can overwrite or add objects, at your cost.",
    source: "cosEvaluation",
    bad: allow("cos:PostObject", `${BUCKET}/*`, { principal: "*" }),
    good: allow("cos:PostObject", `${BUCKET}/*`, partner),
  },
  "trust-anyone": {
    reason: "Anybody can open a Tencent Cloud account.",
    source: "ours",
    bad: trust("*"),
    good: trust({ qcs: [ROOT] }),
  },
  "oidc-claims": {
    reason: "Tencent requires the issuer and the audience, and allows ten subjects.",
    source: "roles",
    bad: oidc({ "oidc:sub": "main" }),
    good: oidc({ ...ISSUER, "oidc:sub": "main" }),
  },
  "oidc-no-subject": {
    reason: "A public CI service issues tokens to all of its customers.",
    source: "ours",
    bad: oidc(ISSUER),
    good: oidc({ ...ISSUER, "oidc:sub": "main" }),
  },
  "identity-quota": {
    reason:
      "An identity holds at most 200 policies, a user is in at most 10 groups, and a group has at most 100 users. Only what the code holds is counted.",
    source: "limits",
    bad: "A user in eleven groups.",
    good: "A user in ten.",
  },
  "account-quota": {
    reason:
      "An account has at most 1,500 custom policies, 1,000 users, 1,000 roles and 300 groups. At synth, stacks are counted together only when they state the same `ownerUin`.",
    source: "limits",
    bad: "301 groups in a stack.",
    good: "300.",
  },
};
