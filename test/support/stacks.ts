import { join } from "node:path";
import { App, TerraformStack } from "cdktf";
import { PolicyDocument, TencentcloudProvider } from "cdktf-tencentcloud-cam";
import { readJson, scratch } from "./files";

export const OWNER = "100000000001";

export function newApp({ hcl = false } = {}) {
  process.env.SYNTH_HCL_OUTPUT = String(hcl);
  return new App({ outdir: scratch(), stackTraces: false });
}

export function newStack(app = newApp(), name = "main", providerProps: any = { region: "ap-shanghai" }) {
  const stack = new TerraformStack(app, name);
  if (providerProps) new TencentcloudProvider(stack, "tencentcloud", providerProps);
  return stack;
}

/** Through `app.synth()`, as `Testing.synth` skips the validations. */
export function synthFolder(stack) {
  const app = App.of(stack);
  app.synth();
  return join(app.outdir, "stacks", stack.node.id);
}

export const synth = (stack) => readJson(synthFolder(stack), "cdk.tf.json");

export function annotations(stack) {
  synthFolder(stack);
  return readJson(App.of(stack).outdir, "manifest.json").stacks[stack.node.id].annotations;
}

export const all = (json, type, section = "resource") =>
  Object.values<any>(json[section]?.[`tencentcloud_${type}`] ?? {});

/** The local that a resource reads its document from. */
export function documentOf(json, resource) {
  return json.locals[/local\.([\w-]+)/.exec(resource.document ?? resource.policy ?? resource.content)[1]];
}

export const allowing = (action = "cvm:StopInstances", resource: any = "*") =>
  new PolicyDocument().allow({ actions: [action], resources: [resource] });
