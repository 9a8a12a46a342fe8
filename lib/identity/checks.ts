/** Checks of the props that policies and identities share. Tokens are left to CAM. */
import { Token } from "cdktf";
import { QUOTAS } from "../catalog/quotas";
import { CamError, quote } from "../language/errors";
import { checkText } from "../language/ids";
import { hasOpaque, replaceOpaque, withoutTokens } from "../language/opaque";

/** A policy's or a role's name. */
export function checkName(value: unknown): string {
  const name = checkText("name", value);
  if (!/^[\w+=,.@-]+$/.test(withoutTokens(name)) || withoutTokens(name).length > QUOTAS.nameLength) {
    throw new CamError(
      `name is ${quote(name)}; write 1 to ${QUOTAS.nameLength} letters, digits and +=,.@-_ characters.`,
    );
  }
  return name;
}

/** A user's or a group's name, or one to look up. Tencent publishes no rule, but "#" would break the provider's ids. */
export function checkLooseName(label: string, value: unknown): string {
  const name = checkText(label, value);
  if (/[#*:/\p{Cc}]/u.test(withoutTokens(name))) {
    throw new CamError(`${label} is ${quote(name)}; write the plain name, without "#", "*", ":" or "/".`);
  }
  return name;
}

export function checkDescription(description: unknown): string | undefined {
  if (description === undefined) return undefined;
  if (typeof description !== "string") throw new CamError(`description is ${quote(description)}; pass a string.`);
  const bytes = Buffer.byteLength(replaceOpaque(description, () => ""));
  if (bytes > QUOTAS.descriptionBytes) {
    const count = `${hasOpaque(description) ? "at least " : ""}${bytes}`;
    throw new CamError(
      `description has ${count} bytes, and CAM allows ${QUOTAS.descriptionBytes}; shorten it. A Chinese character takes three.`,
    );
  }
  return description;
}

export type Tags = Readonly<Record<string, string>>;

export function checkTags(tags: Tags | undefined): Tags | undefined {
  if (tags === undefined || Token.isUnresolved(tags)) return tags;
  if (typeof tags !== "object" || tags === null || Array.isArray(tags))
    throw new CamError(`tags is ${quote(tags)}; pass an object of strings.`);
  for (const [key, value] of Object.entries(tags)) {
    if (key === "" || key === "__proto__" || typeof value !== "string") {
      throw new CamError(`tag ${quote(key)} is ${quote(value)}; give each tag an ordinary key and a string.`);
    }
  }
  return Object.keys(tags).length > 0 ? { ...tags } : undefined;
}

/** The string "false" is truthy, and would turn on what it means to turn off. */
export function checkFlag(label: string, value: unknown): boolean | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  throw new CamError(`${label} is ${quote(value)}; pass true or false.`);
}
