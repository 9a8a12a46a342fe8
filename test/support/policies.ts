import fc from "fast-check";
import { PolicyDocument } from "cdktf-tencentcloud-cam/core";

export const SEED = 20260101;
export const CALLER = { ownerUin: "100000000001", uin: "100000000011", appId: "1250000000" };

export const policy = (...statement) => PolicyDocument.parse({ version: "2.0", statement });
export const allow = (action, resource: any = "*", more = {}) => ({ effect: "allow", action, resource, ...more });
export const deny = (action, resource: any = "*", more = {}) => ({ effect: "deny", action, resource, ...more });
export const cvm = (path, region = "ap-guangzhou") => `qcs::cvm:${region}:uin/100000000001:${path}`;
export const cos = (key) => `qcs::cos:ap-guangzhou:uid/1250000000:assets-1250000000/${key}`;

const few = (...values) => fc.uniqueArray(fc.constantFrom(...values), { minLength: 1, maxLength: 2 });
const condition = (operators, key, values) =>
  fc.tuple(fc.constantFrom(...operators), fc.boolean(), fc.constant(key), few(...values));

const conditions = fc.array(
  fc.oneof(
    condition(["ip_equal", "ip_not_equal"], "qcs:ip", ["10.0.0.0/8", "10.1.0.0/16", "10.0.0.0/9", "10.128.0.0/9"]),
    condition(["numeric_less_than", "numeric_greater_than_equal", "numeric_not_equal"], "cvm:disk_size", [10, 20]),
    condition(["string_equal", "string_not_equal", "string_like", "string_equal_ignore_case"], "cvm:disk_type", [
      "a",
      "a*",
      "ab",
    ]),
    condition(
      ["for_any_value:string_equal", "for_all_value:string_equal", "for_any_value:string_not_equal"],
      "qcs:request_tag",
      ["t&a", "t&b"],
    ),
  ),
  { maxLength: 2 },
);

const RESOURCE_PATTERNS = [
  ...[
    "*",
    cvm("instance/*"),
    cvm("instance/a*"),
    cvm("instance/*b"),
    cvm("instance/ab"),
    cvm("instance/a", "gz"),
    cvm("*", ""),
  ],
  ...[
    "qcs::cvm:ap-beijing::instance/*",
    cos("*"),
    cos("a/*"),
    cos("a*"),
    "qcs::cos:ap-guangzhou:uid/1250000000:prefix//1250000000/assets/a/*",
  ],
];

export const randomStatement = fc
  .record({
    effect: fc.constantFrom("allow", "allow", "deny"),
    action: few(
      "*",
      "cvm:*",
      "cvm:St*",
      "cvm:*Instances",
      "name/cvm:StopInstances",
      "cvm:StartInstances",
      "cos:*",
      "cos:GetObject",
    ),
    resource: few(...RESOURCE_PATTERNS),
    conditions,
  })
  .map(({ conditions, ...statement }) => {
    const condition = {};
    for (const [operator, ifExists, key, values] of conditions)
      (condition[operator + (ifExists ? "_if_exist" : "")] ??= {})[key] = values;
    return { ...statement, condition };
  });

export const randomStatements = fc.array(randomStatement, { minLength: 1, maxLength: 4 });

export const ACTIONS = [
  "cvm:StopInstances",
  "cvm:StartInstances",
  "cvm:Stall",
  "cvm:RunInstances",
  "cvm:Other",
  "cos:GetObject",
  "cos:PutObject",
  "kms:Decrypt",
];
export const RESOURCES = [
  ...["a", "ab", "ac", "acb", "b", "c"].map((id) => cvm(`instance/${id}`)),
  ...["*", cvm("volume/a"), cvm("instance/a", "ap-beijing"), cos("a/x"), cos("ax"), cos("b")],
];
export const CONTEXT_VALUES = {
  "qcs:ip": [undefined, "10.0.0.1", "10.1.0.1", "10.200.0.1", "11.0.0.1"],
  "cvm:disk_size": [undefined, 5, 10, 15, 20, 25],
  "cvm:disk_type": [undefined, "a", "A", "ab", "AB", "a*", "ac", "b"],
  "qcs:request_tag": [undefined, ["t&a"], ["t&b"], ["t&c"], ["t&a", "t&b"], ["t&a", "t&c"], ["t&b", "t&c"]],
};

export const randomRequest = fc.record({
  principal: fc.constant(CALLER),
  action: fc.constantFrom(...ACTIONS),
  resource: fc.constantFrom(...RESOURCES),
  context: fc.record(
    Object.fromEntries(Object.entries<any[]>(CONTEXT_VALUES).map(([key, values]) => [key, fc.constantFrom(...values)])),
  ),
});
