import type { Construct } from "constructs";
import { mayIntersect } from "../analysis/glob";
import { lintStatements } from "../analysis/lint/lint";
import { SHORT_REGIONS } from "../catalog/regions";
import { canonicalAction } from "../language/action";
import { tryParseArn } from "../language/arn";
import { parseCosPath } from "../language/cos-name";
import { CamError, quote } from "../language/errors";
import { hasOpaque } from "../language/opaque";
import { type PolicyDocument, requireDocument } from "../language/policy-document";
import { isPublic } from "../language/principal";
import type { Statement } from "../language/statement";
import { fullName, readBucket } from "../terraform/bucket";
import { DocumentResource, inBucketForm, ResolvedDocument } from "../terraform/document-resource";
import { identifyTokens } from "../terraform/expression";
import { defaultProvider, regionOf } from "../terraform/providers";
import { CamConstruct, type CamConstructProps } from "./cam-construct";
import { estateOf } from "./estate";

export interface BucketPolicyProps extends CamConstructProps {
  /** The bucket's name, or a typed COS resource in it. The provider's region must be the bucket's. */
  readonly bucket: string | { readonly bucketName: string };
  /** Read at synth. Each statement needs a principal. */
  readonly document: PolicyDocument;
}

const LONGEST_BUCKET_NAME = 60;

/** The whole policy of a COS bucket. It replaces whatever policy the bucket had. */
export class BucketPolicy extends CamConstruct {
  readonly document: PolicyDocument;
  /** With its `-APPID` suffix. */
  readonly bucketName: string;
  private readonly source: ResolvedDocument;

  constructor(scope: Construct, id: string, props: BucketPolicyProps) {
    super(scope, id, props, ["bucket", "document"]);
    this.document = this.checking(() => requireDocument("document", props.document));
    this.bucketName = this.checking(() => this.readName(props.bucket));
    const { buckets } = estateOf(this);
    const other = buckets.get(identifyTokens(this.bucketName));
    if (other) {
      this.refuse(
        `bucket ${quote(this.bucketName)} already has the policy ${quote(other.path)}, and each would overwrite the other; add these statements to its document.`,
      );
    }
    buckets.set(identifyTokens(this.bucketName), { path: this.node.path, document: this.document });
    this.source = new ResolvedDocument(this, this.document, (statements) => [statements.map(inBucketForm)]);
    new DocumentResource(
      this,
      "Resource",
      "cos_bucket_policy",
      { bucket: this.bucketName },
      this.values.provider,
      this.source,
    ).notes = this.notes;
  }

  /** @internal */
  protected problems(): string[] {
    const statements = this.source.parts({ fresh: true })[0]!;
    if (statements.some(mayLockDeployerOut)) {
      this.annotate(
        'a deny covers cos:GetBucketPolicy; if it applies to the deployer, every later plan fails with "unexpected end of JSON input".',
      );
    }
    const misplaced = new Set(statements.flatMap(({ resources }) => resources).flatMap((name) => this.misplaced(name)));
    return [...this.report(lintStatements(statements, { kind: "bucket" })), ...misplaced];
  }

  private readName(bucket: BucketPolicyProps["bucket"]): string {
    const name =
      typeof bucket === "object" && bucket?.bucketName
        ? bucket.bucketName
        : fullName(readBucket(bucket, undefined, this.values)());
    if (name.includes("*") || (!hasOpaque(name) && (!/-\d{10}$/.test(name) || name.length > LONGEST_BUCKET_NAME))) {
      throw new CamError(
        `bucket is ${quote(name)}; the provider takes one bucket, of at most ${LONGEST_BUCKET_NAME} characters, that ends in a ten-digit APPID.`,
      );
    }
    return name;
  }

  private misplaced(name: string): string[] {
    const arn = tryParseArn(name);
    if (arn?.service !== "cos") return [];
    const { bucket } = parseCosPath(arn.resource);
    if (!hasOpaque(bucket + this.bucketName) && !mayIntersect(bucket, this.bucketName) && !bucket.includes("*")) {
      return [
        `${quote(name)} is not in bucket ${quote(this.bucketName)}, so this policy cannot govern it; move the statement to that bucket's policy.`,
      ];
    }
    const region = SHORT_REGIONS.get(arn.region) ?? arn.region;
    const providerRegion = regionOf(this.values.provider ?? defaultProvider(this.values.stack));
    if (
      !providerRegion ||
      !/^\w\w-[\w-]+$/.test(region) ||
      region.startsWith("cn-") ||
      hasOpaque(providerRegion) ||
      region === providerRegion
    )
      return [];
    return [
      `${quote(name)} is in ${region}, but the policy is applied through a provider in ${providerRegion}; pass a provider in the bucket's region.`,
    ];
  }
}

function mayLockDeployerOut({ effect, actions, principals }: Statement): boolean {
  return (
    effect === "deny" &&
    !principals.every(isPublic) &&
    actions.some((action) => mayIntersect(canonicalAction(action), "cos:GetBucketPolicy"))
  );
}
