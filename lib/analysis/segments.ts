import { SHORT_REGIONS } from "../catalog/regions";
import { tryParseArn } from "../language/arn";
import { canonicalCosPath } from "../language/cos-name";

/** An empty service takes in COS, so its older form is read there too. */
export function canonicalPath(service: string, path: string): string {
  return service === "cos" || path.startsWith("prefix//") ? canonicalCosPath(path) : path;
}

/** A policy's resource as four patterns. An undefined account is the policy's own. */
export interface ResourceSegments {
  readonly service: string;
  readonly region: string;
  readonly account?: string;
  readonly path: string;
}

export function resourceSegments(name: string): ResourceSegments | undefined {
  const arn = tryParseArn(name);
  return (
    arn && {
      service: arn.service || "*",
      region: SHORT_REGIONS.get(arn.region) ?? (arn.region || "*"),
      account: arn.account === "" || arn.account === "uin/-1" ? undefined : arn.account,
      path: canonicalPath(arn.service, arn.resource),
    }
  );
}
