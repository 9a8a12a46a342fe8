import { execFile } from "node:child_process";
import { join } from "node:path";
import { findProviderMirror } from "../../scripts/find-provider";
import { ROOT, scratch } from "../support/files";
import { allow, deny } from "../support/policies";
import { OWNER } from "./account";
import { startStandIn } from "./stand-in";

const CDKTF = join(ROOT, "tools/cdktf-cli/node_modules/.bin/cdktf");
const TRUST = { effect: "allow", action: ["name/sts:AssumeRole"], principal: { service: ["scf.qcloud.com"] } };
const textOf = (...statement) => JSON.stringify({ version: "2.0", statement });

jest.setTimeout(900_000);

async function setUp() {
  const mirror = findProviderMirror();
  if (!mirror) throw new Error("No tencentcloud provider was found; docs/testing.md says how to mirror one.");
  const standIn = await startStandIn();
  const { cam } = standIn;
  cam.AddUser({ Name: "veteran" });
  const ids = {
    group: String(cam.CreateGroup({ GroupName: "ops" }).GroupId),
    role: cam.CreateRole({ RoleName: "legacy", PolicyDocument: textOf(TRUST) } as any).RoleId,
    policy: String(
      cam.CreatePolicy({
        PolicyName: "console-made",
        PolicyDocument: textOf(allow(["cvm:StartInstances"], ["*"])),
      } as any).PolicyId,
    ),
  };
  const folder = scratch({
    "cdktf.json": {
      language: "typescript",
      app: `node "${join(__dirname, "estate.js")}"`,
      projectId: "deploy-test",
      sendCrashReports: "false",
    },
    terraformrc: `provider_installation {\n  filesystem_mirror {\n    path = ${JSON.stringify(mirror)}\n  }\n}\n`,
  });
  const proxy = `http://127.0.0.1:${standIn.port}`;
  // Nothing is inherited but PATH, so that no real key, profile or role can be picked up.
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    CI: "true",
    FORCE_COLOR: "0",
    CHECKPOINT_DISABLE: "1",
    DISABLE_VERSION_CHECK: "1",
    TF_CLI_CONFIG_FILE: join(folder, "terraformrc"),
    HTTP_PROXY: proxy,
    HTTPS_PROXY: proxy,
    TENCENTCLOUD_SECRET_ID: "dummy",
    TENCENTCLOUD_SECRET_KEY: "dummy",
    TENCENTCLOUD_PROTOCOL: "HTTP",
    TENCENTCLOUD_DOMAIN: "api.invalid",
    TENCENTCLOUD_COS_DOMAIN: "http://cos.invalid",
    IDS: JSON.stringify(ids),
  };
  const cdktf = (STEP, ...args) =>
    new Promise<string>((resolve, reject) =>
      execFile(
        CDKTF,
        [...args, "--skip-provider-lock", "--no-color"],
        { cwd: folder, env: { ...env, STEP }, maxBuffer: 1 << 26 },
        (error, stdout, stderr) => {
          if (error)
            return reject(
              new Error(`cdktf ${args[0]} failed, refusing [${standIn.refused}]:\n${stdout.slice(-4000)}\n${stderr}`),
            );
          const summary = stdout.match(/(Apply|Destroy) complete!.*|No changes\..*|Plan: .*/g)?.at(-1);
          process.stdout.write(`cdktf ${args[0]} (${STEP}): ${summary}\n`);
          resolve(summary);
        },
      ),
    );
  return { ...standIn, cdktf };
}

test("an estate of every construct deploys, converges, changes in place and is destroyed", async () => {
  const { account, calls, refused, cdktf, stop } = await setUp();
  const named = (items, key, name) => [...items.values()].find((item) => item[key] === name);
  const policy = (name) => named(account.policies, "PolicyName", name);
  const statements = ({ PolicyDocument }) => JSON.parse(PolicyDocument).statement;
  const held = ({ attached }) =>
    [...attached].map((id) => account.policies.get(id).PolicyName.replace(/-[0-9a-f]{8}$/, "")).sort();
  try {
    expect(await cdktf("first", "deploy", "--auto-approve")).toMatch(/Apply complete!.* 0 changed, 0 destroyed/);
    const analytics = [
      allow(["tcaplusdb:DescribeTableGroups"], [`qcs::tcaplusdb:ap-shanghai:uin/${OWNER}:tablegroup/19168929215/1`]),
      allow(["tcv:PublishDataVisual"], ['qcs::tcv:::instance/x","*'], {
        condition: { "for_any_value:string_equal": { "qcs:resource_tag": ["owner&${uin}"] } },
      }),
    ];
    expect(statements(policy("analytics"))).toEqual(analytics);
    const [alice, veteran, worker] = [
      account.users.get("alice"),
      account.users.get("veteran"),
      named(account.roles, "RoleName", "worker"),
    ];
    const [analysts, ops] = ["analysts", "ops"].map((name) => named(account.groups, "GroupName", name));
    expect([alice, veteran, worker, analysts, ops, named(account.roles, "RoleName", "legacy")].map(held)).toEqual([
      ["estate-alice-Grants"],
      ["analytics"],
      ["analytics"],
      ["analytics", "estate-analysts-Grants"],
      ["ReadOnlyAccess", "split", "split-2"],
      ["ReadOnlyAccess"],
    ]);
    expect([alice, veteran, worker].map(({ boundary }) => boundary)).toEqual(Array(3).fill(policy("limit").PolicyId));
    expect([
      alice.UseApi,
      alice.ConsoleLogin,
      account.tags.get(String(alice.Uin)),
      [...analysts.members],
      [...ops.members],
    ]).toEqual([0, 0, { team: "data" }, ["alice"], ["alice"]]);
    expect(statements(worker).slice(0, 2)).toEqual([
      TRUST,
      {
        ...TRUST,
        principal: { qcs: [`qcs::cam::uin/${OWNER}:uin/${alice.Uin}`] },
        condition: { string_equal: { "sts:external_id": ["shared-secret"] } },
      },
    ]);
    expect(account.buckets.get("reports-1250000000").Statement).toEqual([
      {
        Effect: "Allow",
        Principal: { qcs: ["qcs::cam::uin/200000000001:uin/200000000001"] },
        Action: ["name/cos:GetObject"],
        Resource: ["qcs::cos:ap-beijing:uid/1250000000:reports-1250000000/daily/*"],
      },
    ]);
    const guard = named(account.controlPolicies, "PolicyName", "guard");
    expect([statements(guard), Object.fromEntries(guard.targets)]).toEqual([
      [deny(["cam:DeleteRole"], ["*"])],
      { 11: "NODE", 200000000001: "MEMBER" },
    ]);
    const order = calls.map(({ action, request }) => `${action} ${request?.TargetUin ?? request?.AttachUin ?? ""}`);
    const bounded = order.indexOf(`PutUserPermissionsBoundary ${alice.Uin}`);
    expect(bounded).toBeLessThan(
      Math.min(order.indexOf(`AttachUserPolicy ${alice.Uin}`), order.indexOf("AddUserToGroup ")),
    );

    expect(await cdktf("first", "diff")).toMatch(/^No changes/);

    const { PolicyId } = policy("analytics");
    expect(await cdktf("changed", "deploy", "--auto-approve")).toMatch(/0 added, 2 changed, 0 destroyed/);
    expect([policy("analytics").PolicyId, statements(policy("analytics"))]).toEqual([
      PolicyId,
      [...analytics, deny(["tcaplusdb:Delete*"], ["*"])],
    ]);
    expect([...analysts.members].sort()).toEqual(["alice", "veteran"]);

    expect(await cdktf("changed", "destroy", "--auto-approve")).toMatch(/^Destroy complete/);
    const left = ["policies", "users", "groups", "roles", "buckets", "controlPolicies"].map(
      (kind) => account[kind].size,
    );
    expect([left, held(ops), held(veteran), veteran.boundary, refused]).toEqual([
      [3, 1, 1, 1, 0, 0],
      [],
      [],
      undefined,
      [],
    ]);
  } finally {
    await stop();
  }
});

test("what exists is imported or moved, and nothing is replaced", async () => {
  const { calls, refused, cdktf, stop } = await setUp();
  try {
    await cdktf("hand-written", "deploy", "--auto-approve");
    calls.length = 0;
    expect(await cdktf("adopted", "deploy", "--auto-approve")).toMatch(/4 imported, 0 added, \d changed, 0 destroyed/);
    expect(await cdktf("adopted", "diff")).toMatch(/^No changes/);
    expect([calls.filter(({ action }) => /^(Create|Add|Delete|Attach|Detach)/.test(action)), refused]).toEqual([
      [],
      [],
    ]);
  } finally {
    await stop();
  }
});
