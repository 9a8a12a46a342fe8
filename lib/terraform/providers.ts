/** Questions about any provider of type `tencentcloud`, ours or a generated one. */
import { TerraformProvider, type TerraformStack } from "cdktf";
import { CamError, quote } from "../language/errors";
import { identifyTokens } from "./expression";
import { isOlder, lowestVersion } from "./provider-version";
import { attachedTo } from "./stack";

function isTencentcloud(provider: unknown): provider is TerraformProvider {
  return TerraformProvider.isTerraformProvider(provider) && provider.terraformResourceType === "tencentcloud";
}

const defaults = new WeakMap<TerraformStack, TerraformProvider>();

export function defaultProvider(stack: TerraformStack): TerraformProvider | undefined {
  if (!defaults.has(stack)) {
    const found = stack.allProviders().find((provider) => isTencentcloud(provider) && provider.alias === undefined);
    if (found) defaults.set(stack, found);
  }
  return defaults.get(stack);
}

export function checkProvider(provider: unknown): TerraformProvider | undefined {
  if (provider === undefined || isTencentcloud(provider)) return provider;
  // A string here could be a pasted key, so only its type is shown.
  const given = TerraformProvider.isTerraformProvider(provider)
    ? quote(provider.terraformResourceType)
    : `a ${typeof provider}`;
  throw new CamError(`provider is ${given}; pass a provider construct of type "tencentcloud".`);
}

function settingsOf(provider: TerraformProvider): Record<string, unknown> {
  return provider.toTerraform().provider.tencentcloud[0];
}

export function regionOf(provider: TerraformProvider | undefined): string | undefined {
  const region = provider && ((provider as { region?: unknown }).region ?? settingsOf(provider).region);
  return typeof region === "string" ? region : undefined;
}

const credentialsOfProvider = attachedTo((provider: TerraformProvider) => {
  const settings = Object.entries(settingsOf(provider)).filter(([name]) =>
    /^(secret_id|profile|shared_|cam_role|assume_role|domain)/.test(name),
  );
  return identifyTokens(JSON.stringify(settings.sort()));
});

/** Equal for providers that sign in the same way, and so reach one account. For comparing, never for showing. */
export function credentialsOf(stack: TerraformStack, provider = defaultProvider(stack)): string {
  return provider ? credentialsOfProvider(provider) : "[]";
}

/** What stops a construct from being applied through this provider, or through the stack's default one. */
export function providerErrors(stack: TerraformStack, chosen: TerraformProvider | undefined): string[] {
  const provider = chosen ?? defaultProvider(stack);
  if (!provider) {
    return [
      `the stack has no tencentcloud provider without an alias; add new TencentcloudProvider(this, "tencentcloud", { region }), or pass provider.`,
    ];
  }
  if (provider.cdktfStack !== stack) {
    return [`its provider ${quote(provider.node.path)} is in another stack; pass a provider of this stack.`];
  }
  const pinned = provider.terraformGeneratorMetadata?.providerVersion ?? "";
  const { version, feature } = lowestVersion(stack);
  if (!/^\d+\.\d+\.\d+$/.test(pinned) || !isOlder(pinned, version)) return [];
  return [
    `the generated provider is version ${pinned}, but ${feature} needs ${version}; raise it in cdktf.json and run "cdktf get".`,
  ];
}
