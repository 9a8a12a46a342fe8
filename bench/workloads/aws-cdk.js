/** The same estate in aws-cdk's IAM module, loaded by its narrowest imports. */
const { Group, ManagedPolicy, PolicyStatement } = require("aws-cdk-lib/aws-iam");
const { App, Stack } = require("aws-cdk-lib/core");
const estate = require("./estate");

// CloudFormation takes 500 resources in a stack; the limit is lifted so that the estates are the same.
const app = new App({ outdir: estate.outdir, context: { "@aws-cdk/core:stackResourceLimit": 0 } });
for (const s of estate.stacks) {
  const stack = new Stack(app, `stack${s}`);
  const groups = estate.groups.map((g) => new Group(stack, `group${g}`, { groupName: `stack${s}-group${g}` }));
  for (const p of estate.policies) {
    const statements = estate.statements.map(
      (i) =>
        new PolicyStatement({
          actions: ["dynamodb:DescribeTable", "dynamodb:UpdateTable"],
          resources: [stack.formatArn({ service: "dynamodb", resource: "table", resourceName: estate.tableId(p, i) })],
        }),
    );
    const policy = new ManagedPolicy(stack, `policy${p}`, { managedPolicyName: `stack${s}-policy${p}`, statements });
    policy.attachToGroup(groups[estate.groupOf(p)]);
  }
}
app.synth();
