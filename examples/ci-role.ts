import { TerraformStack } from "cdktf";
import { CosPrefixResource, Principal, Role, TencentcloudProvider } from "cdktf-tencentcloud-cam";
import type { Construct } from "constructs";

/** A role that one branch's CI jobs assume with an OIDC token, so that CI holds no long-lived key. */
export class CiRoleStack extends TerraformStack {
  constructor(scope: Construct, id: string) {
    super(scope, id);
    new TencentcloudProvider(this, "tencentcloud", { region: "ap-shanghai" });

    const deployer = new Role(this, "deployer", {
      name: "site-deployer",
      sessionDuration: 3600,
      assumedBy: Principal.oidc({
        ownerUin: "100000000001",
        // Registered in CAM beforehand, for example with tencentcloud_cam_role_sso.
        providerName: "github",
        issuer: "https://token.actions.githubusercontent.com",
        audience: "sts.tencentcloudapi.com",
        subject: "repo:example/site:ref:refs/heads/main",
      }),
    });

    new CosPrefixResource(this, "site", { bucket: "www-1250000000", prefix: "site/" })
      .grantRead(deployer)
      .grantWrite(deployer);
  }
}
