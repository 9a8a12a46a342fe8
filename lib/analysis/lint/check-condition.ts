import { CONDITION_KEYS } from "../../catalog/condition-keys";
import type { Condition } from "../../language/condition";
import { quote } from "../../language/errors";
import { nearMiss } from "../../language/near-miss";
import { hasOpaque } from "../../language/opaque";
import { type Operator, OPERATORS } from "../../language/operators";
import type { Effect } from "../../language/statement";
import { expectedValue } from "../../language/values";
import { hasVariable } from "../../language/variables";
import { problem, type Problem } from "./finding";
import { checkFixedPart, checkFreeText } from "./placeholders";

const OPERATOR_FOR_TYPE = {
  string: "string_equal",
  number: "numeric_equal",
  date: "date_less_than",
  ip: "ip_equal",
  bool: "bool_equal",
};

function checkKey(key: string): Problem | undefined {
  if (CONDITION_KEYS.has(key) || hasOpaque(key)) return undefined;
  const meant = nearMiss(key, CONDITION_KEYS.keys(), key.length < 12 ? 1 : 2);
  if (!meant) return checkFixedPart(key, key);
  return problem(
    "unknown-condition-key",
    key,
    `${quote(key)} is no known condition key, and a key that no request has never matches; did you mean "${meant}"?`,
  );
}

function checkValue({ family }: Operator, { operator, key }: Condition, value: string): Problem | undefined {
  const unfilled = checkFreeText(value, value);
  if (unfilled || hasOpaque(value) || hasVariable(value)) return unfilled;
  const expected = expectedValue(family, value);
  // Only for addresses and numbers is it certain that CAM reads no other form.
  const severity = family === "ip" || family === "number" ? "error" : "warning";
  if (expected)
    return problem(
      "condition-value",
      value,
      `${operator} on ${quote(key)} has ${quote(value)}; write ${expected}.`,
      severity,
    );
  if (!CONDITION_KEYS.get(key)?.multiValued || /[&*]/.test(value)) return undefined;
  return problem(
    "condition-value",
    value,
    `${key} compares "key&value", but this has ${quote(value)}; write the tag's key, "&" and its value.`,
    "warning",
  );
}

export function checkCondition(condition: Condition, effect: Effect): (Problem | undefined)[] {
  const { operator: name, key, values } = condition;
  const operator = OPERATORS.get(name);
  if (!operator) {
    const meant = nearMiss(name, OPERATORS.keys(), 3);
    const fix = meant ? `write "${meant}"` : 'write one such as "string_equal" or "null_equal"';
    return [
      checkFixedPart(name, name) ??
        problem("unknown-operator", name, `${quote(name)} is not a condition operator; ${fix}.`),
      checkKey(key),
    ];
  }
  const problems = [checkKey(key), ...values.map((value) => checkValue(operator, condition, String(value)))];
  const type = CONDITION_KEYS.get(key)?.type;
  if (type && operator.family !== type && operator.family !== "null") {
    problems.push(
      problem(
        "condition-type",
        key,
        `${name} does not suit ${key}; use an operator such as ${OPERATOR_FOR_TYPE[type]}.`,
      ),
    );
  }
  if (effect === "deny" && operator.negated && !operator.ifExists) {
    const message = `${name} is false when a request lacks ${quote(key)}, so this deny lets such a request through; write ${name}_if_exist.`;
    problems.push(problem("deny-without-if-exist", key, message));
  }
  return problems;
}
