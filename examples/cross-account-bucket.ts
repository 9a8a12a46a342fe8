import { TerraformStack } from "cdktf";
import {
  BucketPolicy,
  Condition,
  CosPrefixResource,
  Group,
  PolicyDocument,
  Principal,
  TencentcloudProvider,
} from "cdktf-tencentcloud-cam";
import type { Construct } from "constructs";

/** Access across accounts takes both halves: the bucket admits the partner, and the partner grants its own group. */
export class CrossAccountBucketStack extends TerraformStack {
  constructor(scope: Construct, id: string) {
    super(scope, id);
    new TencentcloudProvider(this, "owner", { region: "ap-shanghai" });
    const partnerProvider = new TencentcloudProvider(this, "partner", {
      alias: "partner",
      region: "ap-shanghai",
      profile: "partner",
    });

    const shared = new CosPrefixResource(this, "shared", { bucket: "reports-1250000000", prefix: "shared/" });
    const partner = Principal.account("200000000001");
    const download = { actions: ["name/cos:GetObject", "name/cos:HeadObject"], resources: [shared] };
    new BucketPolicy(this, "reports", {
      bucket: shared,
      document: new PolicyDocument()
        .allow({ ...download, principals: [partner] })
        .deny({ ...download, principals: [partner], conditions: [Condition.secureTransport(false)] }),
    });

    new Group(this, "readers", { name: "report-readers", provider: partnerProvider }).allow(download);
  }
}
