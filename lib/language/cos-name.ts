/** The last segment of a COS name, whichever way it was written. */
export interface CosPath {
  /** With its `-APPID` suffix, if the name had one. */
  readonly bucket: string;
  /** Undefined when no slash follows the bucket. */
  readonly key?: string;
}

const PREFIX_FORM = /^prefix\/(?:\/|(?=\d+\/))([^/]+)\/([^/]+)(?:\/([^]*))?$/;
const ALL_BUCKETS = /^prefix\/\/?(?:[^/]*\*)$/;
const HOST_SUFFIX = /^([^/.]+)\.[^/]*myqcloud\.com(?=\/|$)/;

/** Rewrites `prefix//appid/bucket/key` and the host-name form as `bucket-appid/key`. */
export function canonicalCosPath(path: string): string {
  if (!path.startsWith("prefix/")) return path.includes("myqcloud.com") ? path.replace(HOST_SUFFIX, "$1") : path;
  if (ALL_BUCKETS.test(path)) return "*";
  const [, appId, bucket, key] = PREFIX_FORM.exec(path) ?? [];
  if (appId === undefined || bucket === undefined) return path;
  if (bucket === "*" && (key ?? "*") === "*") return "*";
  const name = bucket.endsWith(`-${appId}`) ? bucket : `${bucket}-${appId}`;
  return `${name}/${key ?? (bucket.endsWith("*") ? "*" : "")}`;
}

/** The APPID that a name in the `prefix//` form states in its path. */
export function appIdInPrefixForm(path: string): string | undefined {
  return PREFIX_FORM.exec(path)?.[1];
}

export function parseCosPath(path: string): CosPath {
  const canonical = canonicalCosPath(path);
  const slash = canonical.indexOf("/");
  return slash < 0 ? { bucket: canonical } : { bucket: canonical.slice(0, slash), key: canonical.slice(slash + 1) };
}

/** A query parameter as COS compares it in a condition. */
export function encodeQueryValue(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`);
}
