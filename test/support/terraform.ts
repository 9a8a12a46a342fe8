import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { readJson, scratch, skipping, write } from "./files";

const present = spawnSync("terraform", ["version"], { env: process.env }).status === 0;

/** A test in which real Terraform runs. Without it the test is skipped, except in CI, where it then fails. */
export const withTerraform: any = present || process.env.CI === "true" ? test : skipping("terraform is not installed");

export function terraform(folder, ...args) {
  const env = { ...process.env, TF_CLI_CONFIG_FILE: join(scratch({ rc: "" }), "rc"), TF_IN_AUTOMATION: "1" };
  const result = spawnSync("terraform", [...args, "-no-color"], {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (result.status !== 0) throw new Error(`terraform ${args[0]} failed: ${result.error ?? result.stderr}`);
  return result.stdout;
}

export function applyAndRead(folder) {
  terraform(folder, "init");
  terraform(folder, "apply", "-auto-approve");
  const outputs = Object.entries<any>(JSON.parse(terraform(folder, "output", "-json")));
  return Object.fromEntries(outputs.map(([name, { value }]) => [name, value]));
}

export const ACCOUNT = { owner_uin: "100000000001", uin: "100000000011", app_id: "1250000000" };

/**
 * Has Terraform evaluate a stack without the provider. Each of the provider's resources becomes an output that holds
 * its arguments, and each reference to one reads `attributes[type]`.
 */
export function evaluate(stackFolder, attributes = {}) {
  const { locals, variable, output, resource = {}, data = {} } = readJson(stackFolder, "cdk.tf.json");
  const outputs = { ...output };
  for (const [type, named] of Object.entries<any>(resource).filter(([type]) =>
    /_(cam|cos_bucket_policy|organization)/.test(type),
  )) {
    for (const [name, body] of Object.entries<any>(named)) {
      const value = Object.fromEntries(
        Object.entries(body).filter(([key]) => !/^(\/\/|depends_on|lifecycle|provider)$/.test(key)),
      );
      outputs[`${type}__${name}`] = { value };
    }
  }
  const stubs = {
    tencentcloud_user_info: ACCOUNT,
    tencentcloud_cam_policy: { id: "1" },
    tencentcloud_cam_group: { id: "2" },
    ...attributes,
  };
  const remote = data.terraform_remote_state && { terraform_remote_state: data.terraform_remote_state };
  const text = JSON.stringify({ locals, variable, output: outputs, data: remote }).replace(
    /(?:data\.)?(tencentcloud_\w+)\.[\w-]+\./g,
    "local.stubs.$1.",
  );
  const folder = scratch();
  write(folder, { "main.tf.json": text, "stubs.tf.json": { locals: { stubs } } });
  return { folder, outputs: applyAndRead(folder) };
}

/** The documents that the provider would send, by the name of their policy. */
export function evaluatePolicies(stackFolder, attributes = {}) {
  const policies = Object.values<any>(evaluate(stackFolder, attributes).outputs).filter((value) => value.document);
  return Object.fromEntries(policies.map(({ name, document }) => [name, JSON.parse(document)]));
}
