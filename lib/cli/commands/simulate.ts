import { type Command, Option } from "commander";
import { callerOwning } from "../../analysis/simulate/request";
import { simulate } from "../../analysis/simulate/simulator";
import type { Decision, NamedPolicy, PolicySet, RequestContext, RequestPrincipal } from "../../analysis/simulate/types";
import { tryParseArn } from "../../language/arn";
import { CamError } from "../../language/errors";
import { checkDigits } from "../../language/ids";
import { PolicyDocument } from "../../language/policy-document";
import { readEstate } from "../../review/read-estate";
import { simulateIdentity } from "../../review/simulate-identity";
import { requireStacks } from "../../review/synth-output";
import { asJson } from "../format/json";
import { formatOption, presetOption, readPresets, repeatable, type Session, splitAssignment } from "../session";
import { isSynthOutput } from "./lint";

interface Options {
  readonly action: string;
  readonly resource: string;
  readonly context?: string[];
  readonly identity?: string;
  readonly onlyAnalysed?: boolean;
  readonly ownerUin?: string;
  readonly uin?: string;
  readonly appId?: string;
  readonly anonymous?: boolean;
  readonly service?: string;
  readonly federated?: string;
  readonly resourcePolicy?: string;
  readonly boundary?: string;
  readonly sessionPolicy?: string;
  readonly scp?: string[];
  readonly preset?: string[];
  readonly expect?: string;
  readonly format: "text" | "json";
}

const policyIn = (file: string): NamedPolicy => ({ name: file, document: PolicyDocument.fromFile(file) });

function contextOf(assignments: readonly string[] = []): RequestContext {
  const context = new Map<string, string[]>();
  for (const [key, value] of assignments.map((text) => splitAssignment("--context", text, "qcs:ip=203.0.113.7"))) {
    context.set(key, [...(context.get(key) ?? []), value]);
  }
  return Object.fromEntries(context);
}

function principalOf({ anonymous, service, federated, resource, ownerUin, uin, appId }: Options): RequestPrincipal {
  if (anonymous) return "anonymous";
  if (service !== undefined) return { service };
  if (federated !== undefined) return { federated };
  const owner = callerOwning(tryParseArn(resource)?.account ?? "");
  return { ownerUin: ownerUin ?? owner.ownerUin, uin: uin ?? owner.uin, appId: appId ?? owner.appId };
}

function decide(paths: readonly string[], options: Options): Decision {
  const { action, resource, identity, ownerUin, appId, uin, onlyAnalysed } = options;
  for (const [flag, id] of Object.entries({ "--owner-uin": ownerUin, "--app-id": appId, "--uin": uin }))
    if (id !== undefined) checkDigits(flag, id);
  const context = contextOf(options.context);
  const optional = (file: string | undefined): NamedPolicy | undefined =>
    file === undefined ? undefined : policyIn(file);
  const policies: PolicySet = {
    identityPolicies: paths.filter((path) => !isSynthOutput(path)).map(policyIn),
    resourcePolicy: optional(options.resourcePolicy),
    boundary: optional(options.boundary),
    sessionPolicy: optional(options.sessionPolicy),
    serviceControlPolicies: options.scp?.map((level) => level.split(",").map(policyIn)),
  };
  const outputs = paths.filter(isSynthOutput);
  if (outputs.length !== (identity === undefined ? 0 : 1))
    throw new CamError("--identity and one cdktf.out go together; pass both, or only policy files.");
  if (identity !== undefined) {
    const estate = readEstate(requireStacks(outputs[0]!), { ownerUin, appId, presets: readPresets(options.preset) });
    return simulateIdentity(estate, { identity, action, resource, context, uin, onlyAnalysed }, policies);
  }
  if (options.preset)
    throw new CamError("--preset is for a cdktf.out; pass the preset's file as one more policy file.");
  if (paths.length === 0 && !policies.resourcePolicy)
    throw new CamError("there is no policy to simulate; name a policy file, --resource-policy or a cdktf.out.");
  return simulate({ ...policies, request: { principal: principalOf(options), action, resource, context } });
}

export function addSimulate(program: Command, session: Session): void {
  const caller = (flags: string, description: string, ...others: string[]): Option =>
    new Option(flags, description).conflicts(["identity", "ownerUin", "uin", "appId", ...others]);
  program
    .command("simulate")
    .description("decide one request, for policy files or for an identity in synthesized Terraform")
    .argument("[paths...]", "the caller's policy files, or a cdktf.out folder")
    .requiredOption("--action <action>", "the call, such as cos:GetObject")
    .requiredOption("--resource <name>", 'a six-segment name or "*"; an empty account is the caller\'s')
    .addOption(repeatable("--context <key=value>", "a condition key of the request"))
    .option("--identity <name>", "in a cdktf.out: a name or id, kind:name, or a construct's path")
    .option("--only-analysed", "in a cdktf.out: decide as if modules and the like held nothing")
    .option("--owner-uin <uin>", "the caller's root account; by default the resource's")
    .option("--app-id <id>", "that account's APPID")
    .option("--uin <uin>", "the caller; by default some sub-user")
    .addOption(caller("--anonymous", "the request is unsigned", "service", "federated"))
    .addOption(caller("--service <name>", "the caller is a service, such as scf.qcloud.com", "federated"))
    .addOption(caller("--federated <name>", "the caller comes through this SAML or OIDC provider"))
    .option("--resource-policy <file>", "the bucket's policy, or the role's trust policy")
    .option("--boundary <file>", "the caller's permission boundary")
    .option("--session-policy <file>", "the policy of the caller's temporary key")
    .addOption(repeatable("--scp <files>", "the service control policies of one level, separated by commas"))
    .addOption(presetOption())
    .addOption(
      new Option("--expect <outcome>", "exit 1 on any other outcome").choices([
        "allow",
        "deny",
        "explicit-deny",
        "implicit-deny",
      ]),
    )
    .addOption(formatOption("text", "json"))
    .addHelpText(
      "after",
      `
Examples:
  cdktf-cam simulate policy.json --action cvm:StopInstances --resource qcs::cvm:ap-shanghai::instance/ins-1
  cdktf-cam simulate cdktf.out --identity analysts --action tcaplusdb:DeleteTables --resource "*" --expect deny`,
    )
    .action((paths: string[], options: Options) => {
      const decision = decide(paths, options);
      session.print(options.format === "json" ? asJson(decision) : decision.explanation);
      const met = options.expect === "deny" ? decision.outcome.endsWith("-deny") : decision.outcome === options.expect;
      if (options.expect === undefined || met) return;
      session.terminal.stderr(`cdktf-cam: expected ${options.expect}, but the outcome is ${decision.outcome}\n`);
      session.failIf(true);
    });
}
