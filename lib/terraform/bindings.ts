/** Thin bindings: the generated ones cover over a thousand types, and are slow to load. */
import { TerraformDataSource, type TerraformProvider, TerraformResource } from "cdktf";
import type { Construct } from "constructs";
import { type Attribute, block, checkAttributes, encodeAttributes } from "./attributes";
import { encodeValue, type Format } from "./encode";
import { Deferred } from "./expression";
import { providerErrors } from "./providers";
import type { DATA_SOURCES, DataSourceKind, ResourceKind, RESOURCES } from "./schema";

type Body = Record<string, unknown>;
export type Fragment = Record<string, Record<string, Record<string, Body>> | undefined>;
type Arguments<Names extends readonly string[]> = Partial<Record<Names[number], Attribute>>;

export type ResourceArguments<Kind extends ResourceKind> = Arguments<(typeof RESOURCES)[Kind]["takes"]>;

/** Edits a finished body, where the framework's own options would give invalid HCL. */
function bodyIn(
  fragment: Fragment,
  section: string,
  element: TerraformResource | TerraformDataSource,
): Body | undefined {
  return fragment[section]?.[element.terraformResourceType]?.[element.friendlyUniqueId];
}

function references(addresses: readonly string[], format: Format): unknown {
  return format === "json" ? addresses : { type: "reference", value: `[${addresses.join(", ")}]` };
}

function addressOf({ terraformResourceType, friendlyUniqueId }: TerraformResource): string {
  return `${terraformResourceType}.${friendlyUniqueId}`;
}

export class CamResource<Kind extends ResourceKind = ResourceKind> extends TerraformResource {
  /** While this says so, the resource is left out of the output. */
  omitted?: () => boolean;
  /** Notes for `cdktf-cam`, written where Terraform ignores them. */
  notes?: () => Body | undefined;
  /** The resource is replaced when this one's id changes. */
  replacedWith?: TerraformResource;
  private readonly predecessors = new Set<CamResource>();
  private readonly outputs = new Map<string, string>();

  constructor(
    scope: Construct,
    id: string,
    kind: Kind,
    public values: ResourceArguments<Kind>,
    provider: TerraformProvider | undefined,
  ) {
    super(scope, id, { terraformResourceType: `tencentcloud_${kind}`, provider });
    checkAttributes(values);
  }

  /** The same token each time. */
  output(name: (typeof RESOURCES)[Kind]["gives"][number]): string {
    if (!this.outputs.has(name)) this.outputs.set(name, this.getStringAttribute(name));
    return this.outputs.get(name)!;
  }

  /** Terraform creates this after `other`, and destroys it before. */
  waitFor(other: CamResource): void {
    if (other.cdktfStack === this.cdktfStack) this.predecessors.add(other);
    else this.cdktfStack.addDependency(other.cdktfStack);
  }

  override toTerraform(): Record<string, unknown> {
    return this.finish(super.toTerraform(), "json");
  }

  override toHclTerraform(): Record<string, unknown> {
    return this.finish(super.toHclTerraform(), "hcl");
  }

  protected override synthesizeAttributes(): Body {
    return this.encode("json");
  }

  protected override synthesizeHclAttributes(): Body {
    return this.encode("hcl");
  }

  protected encode(format: Format): Body {
    return encodeAttributes(this.values, format);
  }

  protected finish(fragment: Fragment, format: Format): Record<string, unknown> {
    const body = bodyIn(fragment, "resource", this);
    if (!body) return fragment;
    const waits = [...this.predecessors].filter((other) => !other.omitted?.()).map(addressOf);
    if (waits.length > 0) {
      const all = [...((body.depends_on as string[] | undefined) ?? []), ...waits.sort()];
      body.depends_on = body.depends_on ? all : references(all, format);
    }
    if (this.replacedWith) {
      const trigger = references([`${addressOf(this.replacedWith)}.id`], format);
      body.lifecycle = block({ ...(body.lifecycle as Body), replace_triggered_by: trigger }, format);
    }
    const notes = this.notes?.();
    if (notes) body["//"] = { ...(body["//"] as Body), cam: notes };
    const { omitted } = this;
    if (!omitted) return fragment;
    // While preparing it is always there, so that its references to other stacks are wired.
    return {
      ...fragment,
      resource: new Deferred((context) =>
        context.preparing || !omitted() ? context.resolve(fragment.resource) : undefined,
      ),
    };
  }
}

export interface ExactlyOne {
  readonly list: string;
  readonly what: string;
}

export class CamLookup<Kind extends DataSourceKind> extends TerraformDataSource {
  private readonly outputs = new Map<string, string>();

  /** With `exactlyOne`, the plan fails unless that list has one entry. The provider itself accepts none, or many. */
  constructor(
    scope: Construct,
    id: string,
    kind: Kind,
    private readonly values: Arguments<(typeof DATA_SOURCES)[Kind]["takes"]>,
    provider: TerraformProvider | undefined,
    private readonly exactlyOne?: ExactlyOne,
  ) {
    super(scope, id, { terraformResourceType: `tencentcloud_${kind}`, provider });
    checkAttributes(values);
    this.node.addValidation({ validate: () => providerErrors(this.cdktfStack, provider) });
  }

  /** The same token each time. */
  output(name: (typeof DATA_SOURCES)[Kind]["gives"][number]): string {
    if (!this.outputs.has(name)) this.outputs.set(name, this.getStringAttribute(name));
    return this.outputs.get(name)!;
  }

  override toTerraform(): Record<string, unknown> {
    return this.finish(super.toTerraform(), "json");
  }

  override toHclTerraform(): Record<string, unknown> {
    return this.finish(super.toHclTerraform(), "hcl");
  }

  protected override synthesizeAttributes(): Body {
    return encodeAttributes(this.values, "json");
  }

  protected override synthesizeHclAttributes(): Body {
    return encodeAttributes(this.values, "hcl");
  }

  private finish(fragment: Fragment, format: Format): Fragment {
    if (!this.exactlyOne) return fragment;
    const { list, what } = this.exactlyOne;
    const postcondition = {
      condition: `\${length(self.${list}) == 1}`,
      error_message: encodeValue(
        `Expected exactly one ${what}. Names are case-sensitive; check the spelling and the account.`,
        format,
      ),
    };
    bodyIn(fragment, "data", this)!.lifecycle = block(
      { postcondition: format === "json" ? [postcondition] : block(postcondition, format) },
      format,
    );
    return fragment;
  }
}
