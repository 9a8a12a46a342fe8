import { CamError, quote } from "../language/errors";
import { checkId } from "../language/ids";
import { hasOpaque, replaceOpaque, withoutTokens } from "../language/opaque";
import { expression } from "./expression";
import type { StackValues } from "./stack-values";

export interface Bucket {
  /** Without the suffix. */
  readonly name: string;
  readonly appId: string;
}

const suffixed = new Set<string>();

/** Notes that a token holds a whole bucket name, so that no account is needed to complete it. */
export function wholeBucketName(token: string): string {
  suffixed.add(token);
  return token;
}

/** Only Terraform can tell whether the name has a suffix, so the rules are written as expressions. */
function tokenBucket(bucket: string, appId: string | undefined, values: StackValues): Bucket {
  const name = expression`replace(${bucket}, "/-[0-9]{10}$/", "")`;
  if (appId !== undefined) {
    // one() fails on two values, which is when the suffix contradicts appId.
    return {
      name,
      appId: expression`one(distinct(flatten([regexall("-([0-9]{10})$", ${bucket}), tostring(${appId})])))`,
    };
  }
  if (suffixed.has(bucket)) return { name, appId: expression`regex("[0-9]+$", ${bucket})` };
  return { name, appId: expression`try(regex("-([0-9]{10})$", ${bucket})[0], ${values.appId()})` };
}

/** Checks a bucket's name now. The result is a function because a bare name makes the stack look its account up. */
export function readBucket(given: unknown, ownAppId: string | undefined, values: StackValues): () => Bucket {
  const bucket = checkId("bucket", given);
  const shape = replaceOpaque(bucket, () => "T");
  if (bucket !== "*" && !/^[a-z0-9-]+$/.test(withoutTokens(bucket))) {
    throw new CamError(
      `bucket is ${quote(bucket)}; write its name, in lower-case letters, digits and "-", such as "reports-1250000000".`,
    );
  }
  const stated = [ownAppId, values.known().appId].find((appId) => appId !== undefined && bucket.endsWith(`-${appId}`));
  const suffix = /^.+-(\d{10})$/.exec(shape)?.[1] ?? stated;
  if (suffix === undefined) {
    const tokenAtEnd = hasOpaque(bucket) && /T\d{0,10}$/.test(shape);
    return () => (tokenAtEnd ? tokenBucket(bucket, ownAppId, values) : { name: bucket, appId: values.appId() });
  }
  if (ownAppId !== undefined && ownAppId !== suffix) {
    if (hasOpaque(ownAppId + suffix)) return () => tokenBucket(bucket, ownAppId, values);
    throw new CamError(
      `bucket ${quote(bucket)} belongs to APPID ${suffix}, but appId is ${quote(ownAppId)}; leave appId out, or correct one of them.`,
    );
  }
  return () => ({ name: bucket.slice(0, -suffix.length - 1), appId: suffix });
}

export function fullName({ name, appId }: Bucket): string {
  return `${name}-${appId}`;
}
