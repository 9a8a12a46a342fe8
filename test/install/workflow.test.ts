import { join } from "node:path";
import { parse } from "yaml";
import { readText, ROOT, scratch, write } from "../support/files";
import { attempt, pack, project, shell } from "./consumer";

const { env, steps } = parse(readText(ROOT, "docs/access-review.yml")).jobs.review;

// Two stacks, since their references hold the path of the checkout, which differs between base and head.
const appWith = (change) => `
import { App, TerraformStack } from "cdktf";
import { CosPrefixResource, Group, Policy, PolicyDocument, TencentcloudProvider, User } from "cdktf-tencentcloud-cam";

const app = new App();
const [people, access] = ["people", "access"].map((name) => new TerraformStack(app, name));
for (const stack of [people, access]) new TencentcloudProvider(stack, "tencentcloud", { region: "ap-shanghai" });
const analysts = new Group(people, "analysts", { name: "analysts" });
const document = new PolicyDocument().allow({
  actions: ["cos:GetObject"],
  resources: [new CosPrefixResource(access, "reports", { bucket: "reports-1250000000" })],
});
new Policy(access, "reader", { document }).attachTo(analysts);
${change}
app.synth();
`;

jest.setTimeout(600_000);

let origin;
beforeAll(() => {
  origin = project(["cdktf", "constructs", "tsx"], pack().tarball);
  write(origin, { "main.ts": appWith(""), ".gitignore": "node_modules\ncdktf.out\n" });
  shell(origin, "npm install ./*.tgz && git init -qb main && git add -A && git commit -qm base");
});

/** Runs the workflow's shell steps on the merge of a change, up to the first that fails. */
function pullRequest(change) {
  const checkout = scratch();
  shell(checkout, `git clone -q "${origin}" . && git switch -qc change`);
  write(checkout, { "main.ts": appWith(change) });
  shell(checkout, "git commit -qam change && git switch -q --detach main && git merge -q --no-ff --no-edit change");

  const runner = scratch({
    "bin/gh": '#!/bin/sh\n[ "$1 $2 $4" = "pr comment --body-file" ] && cp "$5" "$RUNNER_TEMP/posted"\n',
  });
  shell(runner, "chmod +x bin/gh");
  const variables = { ...env, RUNNER_TEMP: runner, GITHUB_STEP_SUMMARY: join(runner, "summary") };
  const failed = steps.find(
    (step) =>
      step.run &&
      attempt(checkout, `PATH="${runner}/bin:$PATH"\n${step.run}`, { ...variables, ...step.env }).status !== 0,
  );
  expect(readText(runner, "summary")).toBe(readText(runner, "posted"));
  return { failed: failed?.name, comment: readText(runner, "posted") };
}

test("a new member is described in the comment, and fails the gate", () => {
  const { failed, comment } = pullRequest('analysts.addUser(User.fromUserName(people, "guest", "guest"));');
  expect(failed).toBe("Fail if access may broaden");
  expect(comment).toMatch(/Access broadens[^]*user `guest`[^]*cos:GetObject/);
});

test("an added deny passes", () => {
  const { failed, comment } = pullRequest('document.deny({ actions: ["cos:GetObject"], resources: ["*"] });');
  expect(failed).toBeUndefined();
  expect(comment).toMatch(/Access narrows/);
});
