import { encodeQueryValue } from "../language/cos-name";
import { CamError, quote } from "../language/errors";
import { checkText } from "../language/ids";
import { hasOpaque, splitOpaque, withoutTokens } from "../language/opaque";
import { hasVariable } from "../language/variables";
import { expression } from "../terraform/expression";

function refuseVariable(label: string, text: string): void {
  if (hasVariable(text))
    throw new CamError(`${label} is ${quote(text)}, but COS fills in no policy variable in a key; write the key out.`);
}

/** A folder, without a slash at either end. */
export function readPrefix(given: unknown): string {
  if (given === "" || given === "/")
    throw new CamError(`prefix is ${quote(given)}; name a folder, or leave prefix out if you mean the whole bucket.`);
  const prefix = checkText("prefix", given);
  refuseVariable("prefix", prefix);
  const shape = withoutTokens(prefix);
  if (shape.includes("*")) {
    throw new CamError(
      `prefix is ${quote(prefix)}; name the folder without "*", such as "daily/". For a pattern, use CosObjectResource.`,
    );
  }
  if (shape.includes("//"))
    throw new CamError(`prefix is ${quote(prefix)}, which holds a stray "/"; write each slash once.`);
  const folder = prefix.replace(/^\//, "").replace(/\/$/, "");
  // The same rules, for Terraform: regex() fails the plan on an empty value or a star.
  return hasOpaque(folder) ? expression`regex("^/?([^*/](?:[^*]*[^*/])?)/?$", ${prefix})[0]` : folder;
}

export function readKey(given: unknown): string {
  if (given === undefined || given === "")
    throw new CamError(`key is ${quote(given)}; pass the object's key, or "*" if you mean every object.`);
  const key = checkText("key", given);
  refuseVariable("key", key);
  if (key.startsWith("/"))
    throw new CamError(`key is ${quote(key)}, which starts with a stray "/"; write ${quote(key.replace(/^\/+/, ""))}.`);
  if (key.slice(0, -1).includes("*")) throw new CamError(`key is ${quote(key)}; a "*" may stand only at the end.`);
  return key;
}

/** A folder as COS compares it in `cos:prefix`. Terraform's `urlencode` writes a space as "+", and COS as "%20". */
export function encodePrefix(folder: string): string {
  const parts = splitOpaque(folder).map((part, i) =>
    i % 2 === 0 ? encodeQueryValue(part) : expression`replace(urlencode(${part}), "+", "%20")`,
  );
  return `${parts.join("")}%2F`;
}
