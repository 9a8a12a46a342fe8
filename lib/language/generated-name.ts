import { createHash } from "node:crypto";

export function digest(text: string | Uint8Array): string {
  return createHash("sha256").update(text).digest("hex");
}

/**
 * The name of something that the user did not name: its construct path, which starts with the stack, and a hash of
 * that path. A changed name replaces a resource, so this must never change.
 */
export function generatedName(path: string, separator: "-" | "_" = "-"): string {
  const words = path.split(/[^A-Za-z0-9]+/).filter(Boolean);
  return [words.join(separator).slice(0, 55), digest(path).slice(0, 8)].filter(Boolean).join(separator);
}
