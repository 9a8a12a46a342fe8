import { TerraformStack } from "cdktf";
import { Account, CosPrefixResource, Policy, PolicyDocument, Role, TencentcloudProvider } from "cdktf-tencentcloud-cam";
import type { Construct } from "constructs";

/** Every file of a bucket, as Tencent's resource description page names it, and uploads to one folder. */
export class CosStack extends TerraformStack {
  constructor(scope: Construct, id: string) {
    super(scope, id);
    new TencentcloudProvider(this, "tencentcloud", { region: "ap-shanghai" });
    new Account(this, "account", { appId: "10001234" });

    const everyFile = new CosPrefixResource(this, "files", { bucket: "bucket1" });
    const document = new PolicyDocument().allow({ actions: ["name/cos:GetObject"], resources: [everyFile] });

    const worker = Role.fromRoleId(this, "worker", "4611686018427733635");
    new Policy(this, "reader", { name: "bucket1-reader", document }).attachTo(worker);
    new CosPrefixResource(this, "uploads", { bucket: "bucket1", prefix: "uploads/" }).grantWrite(worker);
  }
}
