/** The app that the deploy test applies. STEP is "first", "changed", "hand-written" or "adopted". */
const { App, TerraformResource, TerraformStack, TerraformVariable } = require("cdktf");
const cam = require("cdktf-tencentcloud-cam");

const { Condition, Group, Policy, PolicyDocument, Principal, Role, User } = cam;
const { STEP } = process.env;
const allowing = (actions, resources = ["*"]) => new PolicyDocument().allow({ actions, resources });

function everyConstruct(stack) {
  const provider = new cam.TencentcloudProvider(stack, "beijing", { alias: "beijing", region: "ap-beijing" });
  const hostile = new TerraformVariable(stack, "hostile", { default: 'x","*' }).stringValue;
  const orders = new cam.TcaplusTableGroupResource(stack, "orders", { clusterId: "19168929215", tableGroupId: "1" });
  const board = new cam.TcvDashboardResource(stack, "board", { dashboardId: hostile });
  const exports = new cam.CosPrefixResource(stack, "exports", { bucket: "reports", prefix: "daily/", provider });
  const limit = new Policy(stack, "limit", { name: "limit", document: allowing(["cos:*", "tcaplusdb:*"]) });

  const alice = new User(stack, "alice", { name: "alice", tags: { team: "data" }, permissionsBoundary: limit });
  const veteran = User.fromUserName(stack, "veteran", "veteran").setPermissionsBoundary(limit);
  const analysts = new Group(stack, "analysts", { name: "analysts" }).addUser(
    alice,
    ...(STEP === "changed" ? [veteran] : []),
  );
  const ops = Group.fromGroupName(stack, "ops", "ops").addUser(alice);
  const oidc = Principal.oidc({
    ownerUin: "100000000001",
    providerName: "ci",
    issuer: "https://ci.example",
    audience: "sts",
    subject: "main",
  });
  const worker = new Role(stack, "worker", {
    name: "worker",
    assumedBy: [Principal.service("scf.qcloud.com"), alice.principal, oidc],
    externalIds: ["shared-secret"],
    sessionDuration: 3600,
    tags: { team: "data" },
    permissionsBoundary: limit,
  });
  worker.grantAssume(alice).grantPass(alice);
  exports.grantRead(analysts);

  const document = allowing(["tcaplusdb:DescribeTableGroups"], [orders]).allow({
    actions: ["tcv:PublishDataVisual"],
    resources: [board],
    conditions: [Condition.resourceTag("owner", cam.PolicyVariable.UIN)],
  });
  if (STEP === "changed") document.deny({ actions: ["tcaplusdb:Delete*"], resources: ["*"] });
  new Policy(stack, "analytics", { name: "analytics", tags: { team: "data" }, document }).attachTo(
    analysts,
    veteran,
    worker,
  );
  new Policy(stack, "split", {
    name: "split",
    document: allowing(["a:B", "a:C", "a:D", "a:E"]),
    splitInto: 2,
  }).attachTo(ops);
  cam.PresetPolicy.fromName(stack, "preset", "ReadOnlyAccess").attachTo(
    ops,
    Role.fromRoleName(stack, "legacy", "legacy"),
  );

  const shared = new PolicyDocument().allow({
    actions: ["name/cos:GetObject"],
    resources: [exports],
    principals: [Principal.account("200000000001")],
  });
  new cam.BucketPolicy(stack, "bucket", { bucket: exports, document: shared, provider });
  const guard = new PolicyDocument().deny({ actions: ["cam:DeleteRole"], resources: ["*"] });
  new cam.ServiceControlPolicy(stack, "guard", {
    name: "guard",
    document: guard,
    targets: [{ nodeId: "11" }, { memberUin: "200000000001" }],
  });
}

function handWritten(stack) {
  const add = (type, id, values) => {
    const resource = new TerraformResource(stack, id, { terraformResourceType: `tencentcloud_${type}` });
    for (const [name, value] of Object.entries(values)) resource.addOverride(name, value);
    return resource;
  };
  const policy = add("cam_policy", "old", { name: "old", document: JSON.stringify(allowing(["cvm:StopInstances"])) });
  add("cam_user_policy_attachment", "old_attachment", {
    user_name: "veteran",
    policy_id: policy.getStringAttribute("id"),
  });
}

function adopted(stack) {
  const ids = JSON.parse(process.env.IDS);
  const veteran = new User(stack, "veteran", { name: "veteran" }).importFrom("veteran");
  const policy = new Policy(stack, "moved", { name: "old", document: allowing(["cvm:StopInstances"]) }).moveFromId(
    "tencentcloud_cam_policy.old",
  );
  policy.attachTo(veteran).attachmentTo(veteran).moveFromId("tencentcloud_cam_user_policy_attachment.old_attachment");
  new Group(stack, "ops", { name: "ops" }).importFrom(ids.group);
  new Role(stack, "legacy", { name: "legacy", assumedBy: Principal.service("scf.qcloud.com") }).importFrom(ids.role);
  new Policy(stack, "imported", { name: "console-made", document: allowing(["cvm:StartInstances"]) }).importFrom(
    ids.policy,
  );
}

const app = new App();
const stack = new TerraformStack(app, "estate");
new cam.TencentcloudProvider(stack, "tencentcloud", { region: "ap-shanghai" });
(({ "hand-written": handWritten, adopted })[STEP] ?? everyConstruct)(stack);
app.synth();
