import { words } from "./words";

export interface ConditionKey {
  readonly type?: "string" | "number" | "date" | "ip" | "bool";
  /** The only COS actions whose requests carry the key. */
  readonly cosActions?: readonly string[];
  /** Taken from the query string, so COS compares it URL-encoded. */
  readonly urlEncoded?: true;
  readonly multiValued?: true;
}

const UPLOADS = "PutObject PostObject InitiateMultipartUpload AppendObject";
const VERSIONED = `GetObject HeadObject DeleteObject DeleteMultipleObjects PostObjectRestore
  PutObjectTagging GetObjectTagging DeleteObjectTagging`;
const LISTINGS = "GetBucket GetBucketObjectVersions ListMultipartUploads ListLiveChannels";

const OTHER_KEYS = `
  qcs:tag qcs:uin qcs:owner_uin qcs:create_uin qcs:read_only_action qcs:vpc mfa
  vpc:vpc vpc:accepter_vpc vpc:requester_vpc vpc:region cvm:region cvm:instance_type cvm:image_type cvm:disk_type
  saml:aud saml:iss saml:sub saml:sub_type oidc:iss oidc:aud oidc:sub sts:external_id cos:content-type
  cos:x-cos-forbid-overwrite cos:host cos:object-lock-mode cos:object-lock-remaining-retention-days`;

/** The keys in Tencent's CAM and COS pages. The set is open. */
export const CONDITION_KEYS: ReadonlyMap<string, ConditionKey> = new Map<string, ConditionKey>([
  ...words(OTHER_KEYS).map((key): [string, ConditionKey] => [key, {}]),
  ["qcs:ip", { type: "ip" }],
  ["qcs:current_time", { type: "date" }],
  ["qcs:resource_tag", { type: "string", multiValued: true }],
  ["qcs:request_tag", { type: "string", multiValued: true, cosActions: ["PutBucket", "PutBucketTagging"] }],
  ["qcs:mfa", { type: "bool" }],
  ["qcs:BindToken", { type: "bool" }],
  ["cvm:disk_size", { type: "number" }],
  ["cos:secure-transport", { type: "bool" }],
  ["cos:tls-version", { type: "number" }],
  ["cos:content-length", { type: "number" }],
  ["cos:x-cos-storage-class", { cosActions: words(UPLOADS) }],
  ["cos:x-cos-acl", { cosActions: words(`${UPLOADS} PutObjectACL PutBucket PutBucketACL`) }],
  ["cos:versionid", { cosActions: words(VERSIONED) }],
  ["cos:prefix", { cosActions: words(LISTINGS), urlEncoded: true }],
  ["cos:response-content-type", { cosActions: ["GetObject"], urlEncoded: true }],
]);

/** Whether a statement picks its resources by their tags. */
export function selectsByTag({ conditions }: { readonly conditions: readonly { readonly key: string }[] }): boolean {
  return conditions.some(({ key }) => key === "qcs:resource_tag" || key === "qcs:tag" || key.startsWith("qcs:tag/"));
}
