import type { TerraformProvider, TerraformResource } from "cdktf";
import type { Construct } from "constructs";
import { COS_GRANTS } from "../catalog/grants";
import type { Identity } from "../identity/identity";
import { Condition } from "../language/condition";
import { at, CamError } from "../language/errors";
import { refuseUnknownProps } from "../language/props";
import { ACCOUNT_PROPS } from "../terraform/account";
import { type Bucket, fullName, readBucket, wholeBucketName } from "../terraform/bucket";
import { StackValues } from "../terraform/stack-values";
import { encodePrefix, readKey, readPrefix } from "./cos-keys";
import { checkSource, placeOf } from "./from-terraform";
import { TypedResource } from "./typed-resource";

export interface CosBucketResourceProps {
  /** The bucket's name. A ten-digit suffix is its APPID. `"*"` means every bucket of the account. */
  readonly bucket: string;
  /** For a name without a suffix. By default the account's. */
  readonly appId?: string;
  /** The bucket's region, or `"*"`. By default the nearest `Account`'s, and then the provider's. */
  readonly region?: string;
  readonly provider?: TerraformProvider;
}

export interface CosPrefixResourceProps extends CosBucketResourceProps {
  /** A folder. `daily`, `daily/` and `/daily/` all mean `daily/*`. Without it, the whole bucket. */
  readonly prefix?: string;
}

export interface CosObjectResourceProps extends CosBucketResourceProps {
  /** The object's key. It may end in `*`. */
  readonly key: string;
}

export interface CiBucketResourceProps extends CosBucketResourceProps {
  /** An object's key. It may end in `*`, and is `*` by default. */
  readonly key?: string;
}

/** A bucket and the keys in it that a resource names. */
class Place {
  readonly bucket: () => Bucket;
  private readonly region: string;

  constructor(
    self: Construct,
    props: CosBucketResourceProps,
    readonly keys: string,
  ) {
    const values = new StackValues(self, props);
    this.bucket = readBucket(props.bucket, props.appId === undefined ? undefined : values.appId(), values);
    if (props.bucket === "*" && keys !== "*") {
      throw new CamError(
        'bucket is "*", and that star would also match folders, so keys deeper in any bucket would match; name each bucket.',
      );
    }
    this.region = values.region();
  }

  name(service: string, path: (bucket: Bucket) => string): string {
    const bucket = this.bucket();
    return `qcs::${service}:${this.region}:uid/${bucket.appId}:${path(bucket)}`;
  }

  inBucket(keys: string): string {
    return this.name("cos", (bucket) => (bucket.name === "*" ? "*" : `${fullName(bucket)}/${keys}`));
  }
}

const BUCKET_PROPS = ["bucket", ...ACCOUNT_PROPS];
const places = new WeakMap<Construct, Place>();

function bucketFrom(scope: Construct, id: string, source: TerraformResource): CosBucketResourceProps {
  at(`${scope.node.path}/${id}`, () => checkSource(source, ["cos_bucket"]));
  return { ...placeOf(source), bucket: wholeBucketName(source.getStringAttribute("id")) };
}

/** What the three COS resources share. */
export abstract class CosResource extends TypedResource {
  /** @internal */
  protected constructor(
    scope: Construct,
    id: string,
    props: CosBucketResourceProps,
    part: "prefix" | "key" | undefined,
  ) {
    super(scope, id, (self) => {
      refuseUnknownProps(props, part ? [...BUCKET_PROPS, part] : BUCKET_PROPS);
      const { prefix, key } = props as Partial<CosPrefixResourceProps & CosObjectResourceProps>;
      const keys = part === "key" ? readKey(key) : prefix === undefined ? "*" : `${readPrefix(prefix)}/*`;
      const place = new Place(self, props, keys);
      places.set(self, place);
      if (part !== "prefix") return () => place.inBucket(keys);
      return () => place.name("cos", ({ name, appId }) => `prefix//${appId}/${name === "*" ? "*" : `${name}/${keys}`}`);
    });
  }

  /** The bucket's whole name, with its `-APPID` suffix. */
  get bucketName(): string {
    return fullName(places.get(this)!.bucket());
  }

  /** Allows downloading. For a bucket or a folder, also listing just that, and `HeadBucket`. */
  grantRead(identity: Identity): this {
    const place = places.get(this)!;
    if (this instanceof CosObjectResource) return this.grant(identity, ...COS_GRANTS.Read);
    if (place.keys === "*") return this.grant(identity, ...COS_GRANTS.Read, ...COS_GRANTS.list, ...COS_GRANTS.bucket);
    // Tencent's guide checks a listing against the bucket, and its SDK against the prefix; both forms are granted.
    this.grant(identity, ...COS_GRANTS.Read, ...COS_GRANTS.list);
    const resources = [place.inBucket("*")];
    const inFolder = Condition.stringLike("cos:prefix", `${encodePrefix(place.keys.slice(0, -"/*".length))}*`);
    this.allow(identity, { actions: COS_GRANTS.list, resources, conditions: [inFolder] });
    return this.allow(identity, { actions: COS_GRANTS.bucket, resources });
  }

  /** Allows uploading: simple, by form and in parts. An upload can overwrite, but cannot delete. */
  grantWrite(identity: Identity): this {
    return this.grant(identity, ...COS_GRANTS.Write);
  }

  /** Allows deleting objects, never the bucket. */
  grantDelete(identity: Identity): this {
    return this.grant(identity, ...COS_GRANTS.Delete);
  }
}

/** A bucket and everything in it: `qcs::cos:{region}:uid/{appId}:{bucket}-{appId}/*`. */
export class CosBucketResource extends CosResource {
  /** From a `tencentcloud_cos_bucket`. */
  static from(
    scope: Construct,
    id: string,
    bucket: TerraformResource,
    props: Pick<CosBucketResourceProps, "region"> = {},
  ): CosBucketResource {
    return new CosBucketResource(scope, id, { ...bucketFrom(scope, id, bucket), ...props });
  }

  constructor(scope: Construct, id: string, props: CosBucketResourceProps) {
    super(scope, id, props, undefined);
  }
}

/** A folder: `qcs::cos:{region}:uid/{appId}:prefix//{appId}/{bucket}/{prefix}/*`. */
export class CosPrefixResource extends CosResource {
  /** A folder in a `tencentcloud_cos_bucket`. */
  static from(
    scope: Construct,
    id: string,
    bucket: TerraformResource,
    props: Pick<CosPrefixResourceProps, "prefix" | "region"> = {},
  ): CosPrefixResource {
    return new CosPrefixResource(scope, id, { ...bucketFrom(scope, id, bucket), ...props });
  }

  constructor(scope: Construct, id: string, props: CosPrefixResourceProps) {
    super(scope, id, props, "prefix");
  }
}

/** An object, or those whose keys start alike: `qcs::cos:{region}:uid/{appId}:{bucket}-{appId}/{key}`. */
export class CosObjectResource extends CosResource {
  /** An object in a `tencentcloud_cos_bucket`. */
  static from(
    scope: Construct,
    id: string,
    bucket: TerraformResource,
    props: Pick<CosObjectResourceProps, "key" | "region">,
  ): CosObjectResource {
    return new CosObjectResource(scope, id, { ...bucketFrom(scope, id, bucket), ...props });
  }

  constructor(scope: Construct, id: string, props: CosObjectResourceProps) {
    super(scope, id, props, "key");
  }
}

/** A bucket as Cloud Infinite names it: `qcs::ci:{region}:uid/{appId}:bucket/{bucket}-{appId}/{key}`. */
export class CiBucketResource extends TypedResource {
  constructor(scope: Construct, id: string, props: CiBucketResourceProps) {
    super(scope, id, (self) => {
      refuseUnknownProps(props, [...BUCKET_PROPS, "key"]);
      const place = new Place(self, props, readKey(props.key ?? "*"));
      return () =>
        place.name("ci", (bucket) => (bucket.name === "*" ? "bucket/*" : `bucket/${fullName(bucket)}/${place.keys}`));
    });
  }
}
