/** A slow evaluator for one identity, short enough to check against Tencent's pages by eye. It shares no code with lib/. */
const glob = (pattern, text) =>
  new RegExp(
    `^${pattern
      .split("*")
      .map((piece) => piece.replace(/\W/g, "\\$&"))
      .join(".*")}$`,
  ).test(text);
const bits = (address) =>
  address
    .split(".")
    .map((byte) => Number(byte).toString(2).padStart(8, "0"))
    .join("");

const TESTS = {
  string_equal: (actual, wanted) => actual === wanted,
  string_equal_ignore_case: (actual, wanted) => actual.toLowerCase() === wanted.toLowerCase(),
  string_like: (actual, wanted) => glob(wanted, actual),
  numeric_equal: (actual, wanted) => actual === wanted,
  numeric_less_than: (actual, wanted) => actual < wanted,
  numeric_greater_than_equal: (actual, wanted) => actual >= wanted,
  ip_equal: (actual, range) => bits(actual).startsWith(bits(range.split("/")[0]).slice(0, Number(range.split("/")[1]))),
};

function holds(operator, values, actual) {
  if (actual === undefined) return operator.endsWith("_if_exist");
  const test = TESTS[operator.replace(/^.*:/, "").replace("_if_exist", "").replace("_not", "")];
  const passes = (one) => values.some((wanted) => test(one, wanted)) !== operator.includes("_not");
  return operator.startsWith("for_all_value") ? [actual].flat().every(passes) : [actual].flat().some(passes);
}

function names(pattern, resource, { ownerUin }) {
  if (pattern === "*" || resource === "*") return pattern === "*";
  const [, , service, region, account, path] = pattern
    .replace(/prefix\/\/(\d+)\/(\w+)/, "$2-$1")
    .replace(":gz:", ":ap-guangzhou:")
    .split(":");
  return glob(`qcs::${service}:${region || "*"}:${account || `uin/${ownerUin}`}:${path}`, resource);
}

function applies(statement, { principal, action, resource, context }) {
  return (
    statement.action.some((pattern) => glob(pattern.replace("name/", ""), action)) &&
    statement.resource.some((pattern) => names(pattern, resource, principal)) &&
    Object.entries<any>(statement.condition ?? {}).every(([operator, keys]) =>
      Object.entries(keys).every(([key, values]) => holds(operator, values, context[key])),
    )
  );
}

/** Each layer, such as the identity's statements and its boundary's, must allow. */
export function referenceOutcome(layers, request) {
  const applying = layers.map((statements) => statements.filter((statement) => applies(statement, request)));
  if (applying.flat().some(({ effect }) => effect === "deny")) return "explicit-deny";
  return applying.every((statements) => statements.length > 0) ? "allow" : "implicit-deny";
}
