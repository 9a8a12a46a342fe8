/** For one condition key: a value from each class of values that the conditions on it can tell apart. */
import type { Condition } from "../../language/condition";
import { type Operator, OPERATORS } from "../../language/operators";
import { FIRST_IPV6, formatAddress, formatDate, LAST_ADDRESS, readAddressRange, readDate } from "../../language/values";
import type { Budget } from "./budget";
import { globClasses, pieces, type Pieces } from "./glob-classes";

/** Beside `string_like`, every casing of an `_ignore_case` value is a case of its own. */
export const MOST_CASED_LETTERS = 10;

interface Bound {
  readonly operator: Operator;
  readonly value: string;
}

function casings(text: string, most: number): string[] {
  let found = [""];
  for (const character of text) {
    const forms = [...new Set([character, character.toLowerCase(), character.toUpperCase()])];
    const alike = forms.filter((form) => form.toLowerCase() === character.toLowerCase());
    found = alike.flatMap((form) => found.map((start) => start + form)).slice(0, most);
  }
  return found;
}

function strings(bounds: readonly Bound[], budget: Budget): string[] {
  // Without patterns, one casing that no exact test names is enough.
  const most = bounds.some(({ operator }) => operator.test === "like") ? Infinity : bounds.length + 1;
  const patterns = bounds.flatMap(({ operator: { test }, value }): Pieces[] => {
    if (test === "=i") return casings(value, most).map((casing) => [casing]);
    return [test === "like" ? pieces(value) : [value]];
  });
  const preferred = ["example", ...patterns.map((pattern) => pattern.join("example"))];
  return globClasses([...patterns, [""]], preferred, budget);
}

/** Each bound, a point in each gap, and one beyond either end. */
function points(bounds: readonly number[], step: number, between: (low: number, high: number) => number): number[] {
  const sorted = [...new Set(bounds)].sort((a, b) => a - b);
  const after = sorted.map((low, i) =>
    low + step < (sorted[i + 1] ?? Infinity) ? low + step : between(low, sorted[i + 1]!),
  );
  return [...sorted, ...after, sorted[0]! - step];
}

function addresses(values: readonly string[]): string[] {
  const edges = values.map((value) => readAddressRange(value)!).flatMap(({ first, last }) => [first, last + 1n]);
  return ["198.51.100.7", ...[...edges, 0n, FIRST_IPV6].filter((edge) => edge <= LAST_ADDRESS).map(formatAddress)];
}

export function valueClasses(conditions: readonly Condition[], budget: Budget): string[] {
  const bounds = conditions
    .flatMap(({ operator, values }) =>
      values.map((value) => ({ operator: OPERATORS.get(operator)!, value: String(value) })),
    )
    .filter(({ operator }) => operator.family !== "null");
  const values = bounds.map(({ value }) => value);
  switch (bounds[0]?.operator.family) {
    case "bool":
      return ["true", "false"];
    case "ip":
      return addresses(values);
    case "number":
      return points(values.map(Number), 1, (low, high) => (low + high) / 2).map(String);
    case "date":
      return points(
        values.map((value) => readDate(value)!),
        1000,
        (low) => low + 1,
      )
        .map(formatDate)
        .filter((date) => readDate(date) !== undefined);
    default:
      return strings(bounds, budget);
  }
}
