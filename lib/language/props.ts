import { CamError, quote } from "./errors";
import { nearMiss } from "./near-miss";

/** A misspelt option would be ignored, and ignoring `conditions` or `prefix` grants more than was written. */
export function refuseUnknownProps(props: unknown, known: readonly string[]): void {
  if (typeof props !== "object" || props === null || Array.isArray(props)) {
    throw new CamError(`expected an object with ${known.join(", ")}, but got ${quote(props)}.`);
  }
  for (const name in props) {
    if (known.includes(name)) continue;
    const meant = nearMiss(name, known, 2);
    throw new CamError(
      `${quote(name)} is not an option here; ${meant ? `write "${meant}"` : `use ${known.join(", ")}`}.`,
    );
  }
}

export function requireText(label: string, value: unknown, example: string): string {
  if (typeof value !== "string" || value === "") {
    throw new CamError(`${label} is ${quote(value)}; pass a non-empty string, such as "${example}".`);
  }
  return value;
}

export function toArray<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T];
}
