/** `error`: CAM or the provider refuses it, or it certainly cannot do what it says. It fails synth. */
export type Severity = "error" | "warning" | "note";

/** What a document is for. It decides what may stand in it. */
export type PolicyKind = "identity" | "trust" | "bucket" | "scp" | "session";

export const POLICY_KINDS: readonly PolicyKind[] = ["identity", "trust", "bucket", "scp", "session"];

/** Ids are public API: users name them in suppressions. A check may lower the severity where it is less sure. */
export const RULES = {
  "empty-document": ["error", "The policy has no statement"],
  "policy-too-long": ["error", "The policy is longer than CAM allows"],
  "provider-shape": ["error", "The provider refuses a hand-written document's shape at apply"],
  "unreadable-document": ["error", "A hand-written document cannot be read"],
  "not-analysed": ["note", "Part of the Terraform bears on access and was not linted"],
  "missing-resource": ["error", "A statement has no resource"],
  "missing-principal": ["error", "A trust or bucket statement has no principal"],
  "unexpected-principal": ["error", "This kind of policy takes no principal"],
  "principal-format": ["error", "A principal is malformed"],
  "trust-action": ["error", "A trust statement's action does not suit its principal"],
  "trust-resource": ["warning", "A trust statement names a resource"],
  "bucket-action": ["warning", "A bucket policy names another service's action"],
  "action-format": ["error", "An action is malformed"],
  "unknown-service": ["warning", "A service is a near miss of a known one"],
  "unknown-action": ["warning", "An action is a near miss of a known one"],
  "wrong-service-prefix": ["warning", "CAM knows the action under another prefix"],
  "duplicate-action": ["note", "A statement names an action twice"],
  "resource-format": ["error", "A resource is not a six-segment name"],
  "project-id": ["error", "A name has a project id"],
  "service-region-swapped": ["error", "A name has its service and region swapped"],
  "account-format": ["error", "A name's account is malformed"],
  "account-kind": ["error", "A name has uin/ where uid/ belongs, or the reverse"],
  "unknown-region": ["warning", "A region is a near miss of a known one"],
  "unknown-resource-type": ["warning", "A resource type is a near miss of a known one"],
  placeholder: ["error", "A placeholder or unknown variable was left in"],
  "misplaced-variable": ["error", "A policy variable stands where CAM does not fill it in"],
  "unknown-operator": ["error", "A condition operator does not exist"],
  "unknown-condition-key": ["warning", "A condition key is a near miss of a known one"],
  "condition-value": ["error", "A condition value does not suit its operator"],
  "condition-type": ["warning", "An operator does not suit its key"],
  "cos-appid": ["error", "A COS name's APPID is no number, or is not the bucket's"],
  "cos-bucket-suffix": ["error", "A bucket's name lacks its APPID"],
  "cos-multipart": ["warning", "An upload grant lacks multipart actions"],
  "cos-bucket-action-on-prefix": ["warning", "A bucket action is granted only under an object prefix"],
  "cos-unencoded-value": ["warning", "A query parameter's value is not URL-encoded"],
  "cos-prefix-neighbours": ["note", "A prefix also matches its neighbours"],
  "cos-key-not-sent": ["warning", "Some of the actions never send the condition's key"],
  "operation-level-action": ["warning", "An operation-level action is named on a specific resource"],
  "wrong-resource-type": ["warning", "An action is named on a type of resource that it does not take"],
  "tcaplus-no-cascade": ["warning", "A TcaplusDB parent is named for an action on its children"],
  "deny-without-if-exist": ["warning", "A deny with a negated operator misses requests without the key"],
  "ineffective-deny": ["warning", "Tencent documents this deny as ineffective"],
  "allow-under-deny": ["warning", "An allow lies wholly under a deny"],
  "allow-everything": ["warning", "Every action is allowed on every resource"],
  "service-wildcard": ["warning", "A whole service is allowed on every resource"],
  "privilege-escalation": ["warning", "An action lets its holder gain more access"],
  "public-bucket-read": ["warning", "Anyone may read from a bucket"],
  "public-bucket-write": ["warning", "Anyone may change a bucket"],
  "trust-anyone": ["warning", "Any account may assume a role"],
  "oidc-claims": ["warning", "An OIDC trust does not pin its issuer and audience"],
  "oidc-no-subject": ["warning", "An OIDC trust admits every subject"],
  "identity-quota": ["error", "An identity has more policies, groups or members than CAM allows"],
  "account-quota": ["error", "An account has more policies or identities than CAM allows"],
} as const satisfies Record<string, readonly [Severity, string]>;

export type RuleId = keyof typeof RULES;
