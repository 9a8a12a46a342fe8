const { App, TerraformStack } = require("cdktf");
const { Group, Policy, PolicyDocument, TcaplusTableResource, TencentcloudProvider } = require("../../dist");
const estate = require("./estate");

const app = new App({ outdir: estate.outdir });
for (const s of estate.stacks) {
  const stack = new TerraformStack(app, `stack${s}`);
  new TencentcloudProvider(stack, "tencentcloud", { region: "ap-shanghai" });
  const groups = estate.groups.map((g) => new Group(stack, `group${g}`, { name: `stack${s}-group${g}` }));
  for (const p of estate.policies) {
    const document = new PolicyDocument();
    for (const i of estate.statements) {
      const table = new TcaplusTableResource(stack, `table${p}-${i}`, { tableId: estate.tableId(p, i) });
      document.allow({ actions: estate.actionsOf(p, i), resources: [table] });
    }
    new Policy(stack, `policy${p}`, { name: `stack${s}-policy${p}`, document }).attachTo(groups[estate.groupOf(p)]);
  }
}
app.synth();
