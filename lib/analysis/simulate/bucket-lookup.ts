import { parseCosPath } from "../../language/cos-name";
import { Pattern, subject } from "../glob";
import { MAYBE, type Truth, YES } from "../truth";
import type { NamedPolicy } from "./types";

/** Of the policies by bucket name, the one that guards this COS path. One that only may guard it counts as unknown. */
export function bucketPolicyFor(
  path: string,
  policies: readonly (readonly [bucket: string, policy: NamedPolicy])[],
): NamedPolicy | undefined {
  const bucket = subject(parseCosPath(path).bucket);
  const matching = (wanted: Truth): NamedPolicy | undefined =>
    policies.find(([name]) => new Pattern(name, true).match(bucket) === wanted)?.[1];
  const possible = matching(MAYBE);
  return matching(YES) ?? (possible && { name: `${possible.name}, which may be this bucket's` });
}
