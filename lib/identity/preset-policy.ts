import type { Construct } from "constructs";
import type { NamedPolicy } from "../analysis/simulate/types";
import { CamError } from "../language/errors";
import { hasOpaque, replaceOpaque } from "../language/opaque";
import { type PolicyDocument, requireDocument } from "../language/policy-document";
import { CamLookup } from "../terraform/bindings";
import { useFeature } from "../terraform/provider-version";
import { childOf, sharedScope } from "../terraform/stack";
import type { CamConstructProps } from "./cam-construct";
import { checkLooseName } from "./checks";
import { ManagedPolicy, type PolicyPart } from "./managed-policy";

export interface PresetPolicyOptions extends CamConstructProps {
  /** The preset's content, for `simulate` alone. Without it, any answer that the preset could change is `unknown`. */
  readonly document?: PolicyDocument;
}

const PRESET_TYPE = 2;

/** One of Tencent's own policies, such as `QcloudCOSReadOnlyAccess`. */
export class PresetPolicy extends ManagedPolicy {
  /** @internal */
  readonly home: Construct;
  /** @internal */
  readonly forSimulation: NamedPolicy;

  /** Looks the preset up once for each name and provider. The plan fails unless exactly one preset has that name. */
  static fromName(scope: Construct, id: string, name: string, options: PresetPolicyOptions = {}): PresetPolicy {
    return new PresetPolicy(scope, id, name, options);
  }

  private constructor(
    scope: Construct,
    id: string,
    readonly policyName: string,
    options: PresetPolicyOptions,
  ) {
    super(scope, id, options, ["document"]);
    this.forSimulation = this.checking(() => {
      // An empty name turns the provider's filter off, and any policy could come first.
      const name = checkLooseName("the preset's name", policyName);
      if (hasOpaque(name) && options.document)
        throw new CamError("a preset whose name is a token cannot have a document; pass the name itself.");
      return { name, document: options.document && requireDocument("document", options.document) };
    });
    const { stack, provider } = this.values;
    this.home = hasOpaque(policyName)
      ? this
      : sharedScope(stack, `preset-${policyName}${provider?.alias ? `#${provider.alias}` : ""}`);
  }

  /** @internal */
  get parts(): readonly PolicyPart[] {
    const { policyName: name, values } = this;
    const lookup = childOf(this.home, "Lookup", (scope, id) => {
      useFeature(values.stack, "looking up a preset");
      const what = `preset policy named ${replaceOpaque(name, () => "…")}`;
      const filter = { name, type: PRESET_TYPE, scope: "QCS", key_word: name };
      return new CamLookup(scope, id, "cam_policies", filter, values.provider, { list: "policy_list", what });
    });
    return [{ policyId: lookup.output("policy_list[0].policy_id") }];
  }

  /** @internal */
  protected problems(): string[] {
    return [];
  }
}
