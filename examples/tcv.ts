import { TerraformStack, TerraformVariable } from "cdktf";
import { Policy, PolicyDocument, TcvDashboardResource, TencentcloudProvider, User } from "cdktf-tencentcloud-cam";
import type { Construct } from "constructs";

/** The policy on Tencent's TCV page. There `resource` is a bare string, which the provider refuses; here it is a list. */
export class TcvStack extends TerraformStack {
  constructor(scope: Construct, id: string) {
    super(scope, id);
    new TencentcloudProvider(this, "tencentcloud", { region: "ap-shanghai" });

    const dashboardId = new TerraformVariable(this, "dashboard_id", { type: "string", default: "dv-sales" });
    const board = new TcvDashboardResource(this, "board", { dashboardId: dashboardId.stringValue });

    const document = new PolicyDocument().allow({ actions: ["*"], resources: [board] });
    new Policy(this, "editor", { name: "tcv-editor", document }).attachTo(
      User.fromUserName(this, "designer", "designer"),
    );
  }
}
