/** The least that cdktf can do for the same resources: no typed names, no checks, and documents as strings. */
const { App, TerraformDataSource, TerraformProvider, TerraformResource, TerraformStack } = require("cdktf");
const estate = require("./estate");

class Provider extends TerraformProvider {
  constructor(scope, id) {
    super(scope, id, {
      terraformResourceType: "tencentcloud",
      terraformProviderSource: "tencentcloudstack/tencentcloud",
    });
  }

  synthesizeAttributes() {
    return { region: "ap-shanghai" };
  }
}

class Resource extends TerraformResource {
  constructor(scope, id, type, attributes) {
    super(scope, id, { terraformResourceType: `tencentcloud_${type}` });
    this.attributes = attributes;
  }

  synthesizeAttributes() {
    return this.attributes;
  }
}

const app = new App({ outdir: estate.outdir });
for (const s of estate.stacks) {
  const stack = new TerraformStack(app, `stack${s}`);
  new Provider(stack, "tencentcloud");
  const account = new TerraformDataSource(stack, "account", { terraformResourceType: "tencentcloud_user_info" });
  const ownerUin = account.getStringAttribute("owner_uin");
  const groupIds = estate.groups.map((g) =>
    new Resource(stack, `group${g}`, "cam_group", { name: `stack${s}-group${g}` }).getStringAttribute("id"),
  );
  for (const p of estate.policies) {
    const statement = estate.statements.map((i) => ({
      effect: "allow",
      action: estate.actionsOf(p, i),
      resource: [`qcs::tcaplusdb:ap-shanghai:uin/${ownerUin}:table/${estate.tableId(p, i)}`],
    }));
    const policy = new Resource(stack, `policy${p}`, "cam_policy", {
      name: `stack${s}-policy${p}`,
      document: JSON.stringify({ version: "2.0", statement }),
    });
    new Resource(stack, `attachment${p}`, "cam_group_policy_attachment", {
      group_id: groupIds[estate.groupOf(p)],
      policy_id: policy.getStringAttribute("id"),
    });
  }
}
app.synth();
