import { CamError, quote } from "./errors";
import { hasOpaque, isListToken, withoutTokens } from "./opaque";

/** A non-empty, unpadded string, or a token that stands for one. */
export function checkText(label: string, value: unknown): string {
  const refuse = (fix: string): never => {
    throw new CamError(`${label} is ${quote(value)}; ${fix}.`);
  };
  if (typeof value === "number") {
    if (hasOpaque(String(value))) return String(value);
    return refuse("write it as a string, because long ids lose digits in a JavaScript number");
  }
  if (typeof value !== "string" || value === "") return refuse("pass a non-empty string");
  if (value !== value.trim()) return refuse(`remove the white space around it and write ${quote(value.trim())}`);
  if (isListToken(value)) return refuse("that is a whole list; pass one item, for example with Fn.element");
  return value;
}

/** One piece of a name. Anything that would shift or widen the name around it is refused. */
export function checkId(label: string, value: unknown, { path = false } = {}): string {
  if (value === undefined || value === "") {
    throw new CamError(`${label} is ${quote(value)}; pass the id, or "*" if you mean every one.`);
  }
  const id = checkText(label, value);
  const literal = withoutTokens(id);
  if (literal.includes(":")) {
    throw new CamError(`${label} is ${quote(id)}, and ":" separates the segments of a name; pass the bare id alone.`);
  }
  if (path ? /^\/|\/\/|\/$/.test(literal) : literal.includes("/")) {
    throw new CamError(`${label} is ${quote(id)}, which holds a stray "/"; pass the bare id, without it.`);
  }
  return id;
}

/** An id that CAM writes in digits: a uin, an APPID, or a group, role or policy id. */
export function checkDigits(label: string, value: unknown): string {
  const id = checkText(label, value);
  if (!/^\d+$/.test(withoutTokens(id))) {
    throw new CamError(`${label} is ${quote(id)}; pass the digits alone, such as "100000000001".`);
  }
  return id;
}
