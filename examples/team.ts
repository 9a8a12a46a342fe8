import { TerraformStack } from "cdktf";
import {
  CosPrefixResource,
  Group,
  Policy,
  PolicyDocument,
  TcaplusTableResource,
  TencentcloudProvider,
  User,
} from "cdktf-tencentcloud-cam";
import { Actions } from "cdktf-tencentcloud-cam/actions";
import type { Construct } from "constructs";

/** A team whose members cannot get past a boundary, whatever is attached to them later. `team.test.ts` tests it. */
export class TeamStack extends TerraformStack {
  readonly analysts: Group;
  readonly intern: User;
  readonly orders: TcaplusTableResource;
  readonly exports: CosPrefixResource;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    new TencentcloudProvider(this, "tencentcloud", { region: "ap-shanghai" });

    this.orders = new TcaplusTableResource(this, "orders", { tableId: "tcaplus-1a2b3c4d" });
    this.exports = new CosPrefixResource(this, "exports", { bucket: "reports-1250000000", prefix: "daily/" });

    this.analysts = new Group(this, "analysts", { name: "analysts" });
    this.orders.grantRead(this.analysts).grantWrite(this.analysts);
    this.exports.grantRead(this.analysts);
    this.analysts.deny({ actions: [Actions.tcaplusdb.DeleteTables], resources: ["*"] });

    const readOnly = new Policy(this, "read-only", {
      name: "read-only-boundary",
      document: new PolicyDocument().allow({
        actions: ["tcaplusdb:Describe*", "cos:Get*", "cos:Head*"],
        resources: ["*"],
      }),
    });
    this.intern = new User(this, "intern", { name: "intern", permissionsBoundary: readOnly });
    this.analysts.addUser(this.intern, User.fromUserName(this, "lead", "team-lead"));
  }
}
