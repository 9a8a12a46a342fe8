import { TerraformResource } from "cdktf";
import type { Construct } from "constructs";
import { RESOURCE_TYPES, type ResourceType, type ResourceTypeName } from "../catalog/resource-types";
import { at, CamError, quote } from "../language/errors";
import { refuseUnknownProps } from "../language/props";
import { CamLookup } from "../terraform/bindings";
import { expression } from "../terraform/expression";
import { defaultProvider } from "../terraform/providers";
import { childOf } from "../terraform/stack";
import { formsOf } from "./forms";
import type { ResourceProps } from "./typed-resource";

export interface CreatorProps extends ResourceProps {
  /** The uin of whoever created the resource, which is part of its name. `"*"` matches any creator. */
  readonly creatorUin?: string;
}

/** Checks the source, and returns its type without the provider's prefix. */
export function checkSource(source: TerraformResource, types: readonly string[]): string {
  const wanted = types.map((type) => `tencentcloud_${type}`);
  if (!TerraformResource.isTerraformResource(source) || !wanted.includes(source.terraformResourceType)) {
    const given = TerraformResource.isTerraformResource(source)
      ? `a ${source.terraformResourceType}`
      : `${quote(source)}, which is no Terraform resource`;
    throw new CamError(`from() got ${given}; pass a resource of type ${wanted.join(" or ")}.`);
  }
  if (source.count !== undefined || source.forEach !== undefined) {
    throw new CamError(
      `${quote(source.node.path)} has count or forEach, so it is many resources; pass one id to the constructor instead.`,
    );
  }
  return types[wanted.indexOf(source.terraformResourceType)]!;
}

/** The resource is wherever its own provider puts it, whatever `Account` is around. */
export function placeOf(source: TerraformResource): ResourceProps {
  return { provider: source.provider ?? defaultProvider(source.cdktfStack) };
}

/** Never the caller's uin: the name would then change with whoever runs the plan. */
function creatorOf(source: TerraformResource, type: string): string {
  if (type === "kms_key") {
    const filter = { key_ids: [source.getStringAttribute("id")] };
    const exactlyOne = { list: "key_list", what: "KMS key" };
    const lookup = childOf(
      source,
      "CamCreator",
      (scope, id) => new CamLookup(scope, id, "kms_describe_keys", filter, source.provider, exactlyOne),
    );
    return lookup.output("key_list[0].creator_uin");
  }
  if (type !== "ssm_secret")
    throw new CamError(
      'the provider does not tell who created this resource; pass creatorUin, or "*" for any creator.',
    );
  const name = source.getStringAttribute("secret_name");
  const lookup = childOf(
    source,
    "CamCreator",
    (scope, id) => new CamLookup(scope, id, "ssm_secrets", { secret_name: name }, source.provider),
  );
  // The lookup is a search, so it also returns longer names.
  return expression`one([for secret in ${lookup.output("secret_list")} : secret.create_uin if secret.secret_name == ${name}])`;
}

function readAttribute(source: TerraformResource, recipe: string): string {
  const [, attribute = recipe, separator, index] = /^(\w+)([:#])(\d)$/.exec(recipe) ?? [];
  const value = source.getStringAttribute(attribute);
  return separator ? expression([`split("${separator}", `, `)[${index}]`], value) : value;
}

/** The props of a catalogue resource, read from the Terraform resource that it stands for. */
export function propsFrom<Props>(
  scope: Construct,
  id: string,
  name: ResourceTypeName,
  source: TerraformResource,
  own: CreatorProps,
): Props {
  return at(`${scope.node.path}/${id}`, () => {
    const row: ResourceType = RESOURCE_TYPES[name];
    const { ids } = formsOf(row)[0]!;
    refuseUnknownProps(own, ["region", "ownerUin", "provider", ...(ids.includes("creatorUin") ? ["creatorUin"] : [])]);
    const type = checkSource(source, Object.keys(row.from!));
    const values = row
      .from![type]!.split(" ")
      .map((recipe) =>
        recipe === "creator" ? (own.creatorUin ?? creatorOf(source, type)) : readAttribute(source, recipe),
      );
    return { ...placeOf(source), ...own, ...Object.fromEntries(ids.map((key, i) => [key, values[i]])) } as Props;
  });
}
