import type { Construct } from "constructs";
import { GRANTS } from "../catalog/grants";
import { RESOURCE_TYPES, type ResourceType, type ResourceTypeName } from "../catalog/resource-types";
import { words } from "../catalog/words";
import type { Identity } from "../identity/identity";
import { splitSegments } from "../language/arn";
import { CamError, quote } from "../language/errors";
import { checkId } from "../language/ids";
import { hasOpaque } from "../language/opaque";
import { refuseUnknownProps } from "../language/props";
import { ACCOUNT_PROPS } from "../terraform/account";
import { expression, isOwnExpression } from "../terraform/expression";
import { StackValues } from "../terraform/stack-values";
import { type Form, formsOf } from "./forms";
import { TypedResource } from "./typed-resource";

type Props = Readonly<Record<string, unknown>>;

interface Shape {
  readonly service: string;
  readonly regional: boolean;
  readonly account: string;
  readonly forms: readonly Form[];
  readonly ids: readonly string[];
  readonly props: readonly string[];
}

const shapes = new Map<ResourceTypeName, Shape>();

function shapeOf(type: ResourceTypeName): Shape {
  if (!shapes.has(type)) {
    const row: ResourceType = RESOURCE_TYPES[type];
    const [, , service = "", region, account = ""] = splitSegments(row.template);
    const forms = formsOf(row);
    const ids = [...new Set(forms.flatMap((form) => form.ids))];
    shapes.set(type, {
      service,
      regional: region !== "",
      account,
      forms,
      ids,
      props: [...ids, ...ACCOUNT_PROPS, "spelling"],
    });
  }
  return shapes.get(type)!;
}

function chooseForm({ forms, ids }: Shape, props: Props): Form {
  const { spelling } = props;
  const spelt = spelling === undefined ? forms : forms.filter((form) => form.spelling === spelling);
  if (spelt.length === 0)
    throw new CamError(
      `spelling is ${quote(spelling)}; write ${forms.map((form) => quote(form.spelling)).join(" or ")}.`,
    );
  if (forms.length === 1) return forms[0]!;
  // An id that is present but undefined must not select a shorter, wider form.
  const given = ids.filter((id) => id in props);
  const defined = given.filter((id) => props[id] !== undefined);
  const fits = (names: readonly string[]): Form | undefined =>
    spelt.find((form) => form.ids.length === names.length && names.every((id) => form.ids.includes(id)));
  const form = fits(given) ?? fits(defined);
  if (form) return form;
  const choices = new Set(spelt.map((one) => `{ ${one.ids.join(", ")} }`));
  throw new CamError(`the ids given are { ${defined.join(", ")} }; pass ${[...choices].join(" or ")}.`);
}

function readIds(type: ResourceTypeName, form: Form, props: Props): Record<string, string> {
  const ids: Record<string, string> = {};
  for (const id of form.ids) ids[id] = checkId(id, props[id], { path: form.paths.includes(id) });
  const { clusterId, tableGroupId } = ids;
  // The provider's id for a table group is "cluster:group", whose colon would make a seventh segment.
  if (type === "TcaplusTableGroup" && hasOpaque(tableGroupId!) && !isOwnExpression(tableGroupId!)) {
    ids.tableGroupId =
      clusterId === "*"
        ? expression`reverse(split(":", ${tableGroupId!}))[0]`
        : expression`trimprefix(${tableGroupId!}, ${`${clusterId}:`})`;
  }
  return ids;
}

function define(self: Construct, type: ResourceTypeName, props: Props): () => string {
  const shape = shapeOf(type);
  refuseUnknownProps(props, shape.props);
  const form = chooseForm(shape, props);
  const ids = readIds(type, form, props);
  const values = new StackValues(self, props);
  const region = shape.regional ? values.region() : "";
  return () => {
    const account =
      shape.account === ""
        ? ""
        : shape.account.startsWith("uid")
          ? `uid/${values.appId()}`
          : `uin/${values.ownerUin()}`;
    let path = "";
    form.pieces.forEach((piece, i) => (path += i % 2 === 0 ? piece : (ids[piece] ?? values.ownerUin())));
    return `qcs::${shape.service}:${region}:${account}:${path}`;
  };
}

/** A typed resource that one row of the catalogue describes. */
export abstract class CatalogResource extends TypedResource {
  /** @internal */
  protected constructor(
    scope: Construct,
    id: string,
    private readonly type: ResourceTypeName,
    props: object,
  ) {
    super(scope, id, (self) => define(self, type, props as Props));
  }

  /** @internal */
  protected grantBundle(identity: Identity, bundle: string): this {
    const { actions, withChildren } = GRANTS[this.type]![bundle]!;
    const { service } = shapeOf(this.type);
    const resources = withChildren && !this.arn.endsWith("*") ? [this.arn, `${this.arn}/*`] : [this.arn];
    return this.allow(identity, { actions: words(actions).map((name) => `${service}:${name}`), resources });
  }
}
