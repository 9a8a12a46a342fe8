import { App } from "cdktf";
import { CiRoleStack } from "./ci-role";
import { CosStack } from "./cos";
import { CrossAccountBucketStack } from "./cross-account-bucket";
import { TcaplusdbStack } from "./tcaplusdb";
import { TcvStack } from "./tcv";
import { TeamStack } from "./team";

const app = new App();
new TcaplusdbStack(app, "tcaplusdb");
new TcvStack(app, "tcv");
new CosStack(app, "cos");
new CiRoleStack(app, "ci-role");
new CrossAccountBucketStack(app, "cross-account-bucket");
new TeamStack(app, "team");
app.synth();
