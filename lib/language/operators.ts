export type Family = "string" | "number" | "date" | "ip" | "bool" | "null";
export type Test = "=" | "=i" | "like" | "<" | "<=" | ">" | ">=";

/** Whether any, or every, value of a key with several values must match. */
export type Qualifier = "for_any_value" | "for_all_value";

const BASE_OPERATORS = new Map<string, readonly [Family, Test]>([
  ["string_equal", ["string", "="]],
  ["string_not_equal", ["string", "="]],
  ["string_equal_ignore_case", ["string", "=i"]],
  ["string_not_equal_ignore_case", ["string", "=i"]],
  ["string_like", ["string", "like"]],
  ["string_not_like", ["string", "like"]],
  ["numeric_equal", ["number", "="]],
  ["numeric_not_equal", ["number", "="]],
  ["numeric_less_than", ["number", "<"]],
  ["numeric_less_than_equal", ["number", "<="]],
  ["numeric_greater_than", ["number", ">"]],
  ["numeric_greater_than_equal", ["number", ">="]],
  ["date_equal", ["date", "="]],
  ["date_not_equal", ["date", "="]],
  ["date_less_than", ["date", "<"]],
  ["date_less_than_equal", ["date", "<="]],
  ["date_greater_than", ["date", ">"]],
  ["date_greater_than_equal", ["date", ">="]],
  ["ip_equal", ["ip", "="]],
  ["ip_not_equal", ["ip", "="]],
  ["bool_equal", ["bool", "="]],
  ["binary_equal", ["string", "="]],
  ["null_equal", ["null", "="]],
]);

export interface Operator {
  readonly base: string;
  readonly family: Family;
  readonly test: Test;
  readonly negated: boolean;
  readonly ifExists: boolean;
  readonly qualifier?: Qualifier;
}

export function operatorName(base: string, ifExists?: boolean, qualifier?: Qualifier): string {
  return `${qualifier ? `${qualifier}:` : ""}${base}${ifExists ? "_if_exist" : ""}`;
}

/** Every valid spelling. `null_equal` has no `_if_exist` form. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  [...BASE_OPERATORS].flatMap(([base, [family, test]]) =>
    ([undefined, "for_any_value", "for_all_value"] as const).flatMap((qualifier) =>
      (family === "null" ? [false] : [false, true]).map((ifExists): [string, Operator] => [
        operatorName(base, ifExists, qualifier),
        { base, family, test, negated: base.includes("_not_"), ifExists, qualifier },
      ]),
    ),
  ),
);
