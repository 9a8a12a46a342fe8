import { TerraformStack } from "cdktf";
import {
  Group,
  Policy,
  PolicyDocument,
  TcaplusClusterResource,
  TcaplusDatabase,
  TencentcloudProvider,
} from "cdktf-tencentcloud-cam";
import type { Construct } from "constructs";

/** The four ways in which Tencent's TcaplusDB page names clusters, and a grant that also reaches a cluster's tables. */
export class TcaplusdbStack extends TerraformStack {
  constructor(scope: Construct, id: string) {
    super(scope, id);
    new TencentcloudProvider(this, "tencentcloud", { region: "ap-shanghai" });

    const game = new TcaplusClusterResource(this, "game", { clusterId: "19168929215" });
    const allInShanghai = new TcaplusClusterResource(this, "all", { clusterId: "*" });
    const inAnyRegion = ["19168929215", "21168929215"].map(
      (clusterId) => new TcaplusClusterResource(this, `cluster-${clusterId}`, { clusterId, region: "*" }),
    );

    const document = new PolicyDocument()
      .allow({ actions: ["name/tcaplusdb:ModifyClusterName"], resources: [game] })
      .allow({ actions: ["name/tcaplusdb:Describe*"], resources: [allInShanghai] })
      // This call takes no resource, so only "*" grants it.
      .allow({ actions: ["name/tcaplusdb:DescribeRegions"], resources: ["*"] })
      .deny({ actions: ["name/tcaplusdb:DeleteCluster"], resources: inAnyRegion });

    const operators = Group.fromGroupId(this, "operators", "2340");
    new Policy(this, "clusters", { name: "tcaplusdb-clusters", document }).attachTo(operators);

    new TcaplusDatabase(this, "database", { clusterId: "19168929215", tableIds: ["tcaplus-1a2b3c4d"] }).grantRead(
      operators,
    );
  }
}
