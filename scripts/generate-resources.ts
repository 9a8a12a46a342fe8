/** Writes the typed resource classes, and the two tables that document them, from the catalogue. */
import { COS_GRANTS, GRANTS } from "../lib/catalog/grants";
import { type Doubt, RESOURCE_TYPES, type ResourceType, type ResourceTypeName } from "../lib/catalog/resource-types";
import { words } from "../lib/catalog/words";
import { groupBy } from "../lib/language/group-by";
import { type Form, formsOf } from "../lib/resources/forms";
import { emit, GENERATED, table } from "./emit";

const DOUBTS: Record<Doubt, string> = {
  "tag-api": "Weak evidence: seen only in the Tag API, and authorisation may use another name.",
  "third-party": "Weak evidence: seen only in third parties' policies.",
  disputed: "Disputed: the sources disagree.",
  legacy: "Legacy: only older pages have it, or a newer form exists.",
};

const ROWS = Object.entries(RESOURCE_TYPES) as [ResourceTypeName, ResourceType][];
const code = (text: string): string => `\`${text}\``;
const serviceOf = ({ template }: ResourceType): string => template.split(":")[2]!;
const remarks = ({ doubts = [], note }: ResourceType): string[] => [
  ...doubts.map((doubt) => DOUBTS[doubt]),
  ...(note ? [note] : []),
];
const sources = ({ from = {} }: ResourceType): string[] =>
  Object.keys(from).map((type) => code(`tencentcloud_${type}`));

function comment(lines: readonly string[]): string {
  const wrapped = lines.flatMap((line) => line.match(/\S.{0,110}(?=\s|$)/g) ?? [""]);
  return wrapped.length === 1
    ? `/** ${wrapped[0]} */`
    : `/**\n${wrapped.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */`;
}

/** Forms that take the same ids are one choice of props, with a `spelling`. */
function choices(row: ResourceType): Form[][] {
  return [...groupBy(formsOf(row), (form) => form.ids.join()).values()];
}

function propsType(name: string, row: ResourceType): string {
  const base = row.template.includes("{region}") ? "ResourceProps" : "GlobalResourceProps";
  const extra = row.template.includes("{appId}") ? ["readonly appId?: string;"] : [];
  const bodies = choices(row).map((forms) => {
    const spelling =
      forms.length > 1 ? [`readonly spelling?: ${forms.map((form) => `"${form.spelling}"`).join(" | ")};`] : [];
    return [...forms[0]!.ids.map((id) => `readonly ${id}: string;`), ...spelling, ...extra].join("\n");
  });
  if (bodies.length > 1)
    return `export type ${name}ResourceProps = ${base} & (${bodies.map((body) => `{ ${body} }`).join(" | ")});`;
  return bodies[0]
    ? `export interface ${name}ResourceProps extends ${base} {\n${bodies[0]} }`
    : `export type ${name}ResourceProps = ${base};`;
}

function fromMethod(name: string, row: ResourceType): string {
  if (!row.from) return "";
  const props = row.template.includes("{creatorUin}") ? "CreatorProps" : "ResourceProps";
  return `${comment([`From a ${sources(row).join(" or a ")}.`])}
    static from(scope: Construct, id: string, source: TerraformResource, props: ${props} = {}): ${name}Resource {
      return new ${name}Resource(scope, id, propsFrom(scope, id, "${name}", source, props));
    }\n`;
}

function classSource([name, row]: [ResourceTypeName, ResourceType]): string {
  const optional = formsOf(row)[0]!.ids.length === 0 ? " = {}" : "";
  const also = row.also ? [`It can also end in ${row.also.map(code).join(" or ")}.`] : [];
  const grants = Object.entries(GRANTS[name] ?? {}).map(
    ([bundle, { actions, note }]) => `
    ${comment([`Allows ${words(actions).map(code).join(", ")}.${note ? ` ${note}` : ""}`])}
    grant${bundle}(identity: Identity): this { return this.grantBundle(identity, "${bundle}"); }`,
  );
  const details = [...also, ...remarks(row)];
  return `${propsType(name, row)}

    ${comment([code(row.template), ...(details.length > 0 ? ["", details.join(" ")] : [])])}
    export class ${name}Resource extends CatalogResource {
      ${fromMethod(name, row)}
      constructor(scope: Construct, id: string, props: ${name}ResourceProps${optional}) { super(scope, id, "${name}", props); }
      ${grants.join("\n")}
    }`;
}

const classes = `// Generated from catalog/resource-types.ts and catalog/grants.ts by \`npm run generate\`.
import type { TerraformResource } from "cdktf";
import type { Construct } from "constructs";
import type { Identity } from "../identity/identity";
import { CatalogResource } from "./catalog-resource";
import { type CreatorProps, propsFrom } from "./from-terraform";
import type { GlobalResourceProps, ResourceProps } from "./typed-resource";

${ROWS.map(classSource).join("\n\n")}
`;

const BY_HAND: [string, ResourceType][] = [
  ["CiBucket", { template: "qcs::ci:{region}:uid/{appId}:bucket/{bucket}-{appId}/{key}" }],
  ["CosBucket", { template: "qcs::cos:{region}:uid/{appId}:{bucket}-{appId}/*", from: { cos_bucket: "" } }],
  ["CosObject", { template: "qcs::cos:{region}:uid/{appId}:{bucket}-{appId}/{key}", from: { cos_bucket: "" } }],
  [
    "CosPrefix",
    { template: "qcs::cos:{region}:uid/{appId}:prefix//{appId}/{bucket}/{prefix}/*", from: { cos_bucket: "" } },
  ],
];

const resourceRows = [...ROWS, ...BY_HAND]
  .sort(([a], [b]) => (a < b ? -1 : 1))
  .map(([name, row]) => [
    code(`${name}Resource`),
    [row.template, ...(row.also ?? []).map((path) => `…:${path}`)].map(code).join("<br>"),
    sources(row).join(", "),
    remarks(row).join(" "),
  ]);

const resources = `${GENERATED}

# Typed resources

There are ${resourceRows.length} classes. Each is made with \`new XResource(scope, id, props)\` and has \`arn\` and \`grant\`. Each \`{id}\` in the
last segment is a prop; [names](names.md) says where the region and account come from. Where a class has several forms, the
props that you give choose one, and \`spelling\` chooses between forms that take the same props.

Templates come from Tencent's CAM pages as of December 2024, unless a remark says otherwise. None was checked against a
live account. For a type that is missing, use \`GenericResource\`.

${table(["Class", "Name", "`from` takes", "Remarks"], resourceRows)}
`;

const list = (actions: readonly string[]): string => actions.map(code).join(", ");
const cos = "`CosBucketResource`, `CosPrefixResource`, `CosObjectResource`";
const grantRows = [
  ["`CosBucketResource`", "`grantRead`", list([...COS_GRANTS.Read, ...COS_GRANTS.list, ...COS_GRANTS.bucket]), ""],
  [
    "`CosPrefixResource`",
    "`grantRead`",
    list([...COS_GRANTS.Read, ...COS_GRANTS.list, ...COS_GRANTS.bucket]),
    "`HeadBucket` is on the bucket. So is `GetBucket`, with a `cos:prefix` condition that keeps listing to the folder.",
  ],
  ["`CosObjectResource`", "`grantRead`", list(COS_GRANTS.Read), "No listing."],
  [
    cos,
    "`grantWrite`",
    list(COS_GRANTS.Write),
    "Simple, form and multipart uploads. An upload can overwrite an object.",
  ],
  [cos, "`grantDelete`", list(COS_GRANTS.Delete), "Objects only, never the bucket."],
  ["`Role`", "`grantAssume`", "`sts:AssumeRole`", "The role's trust must also admit the caller."],
  ["`Role`", "`grantPass`", "`cam:PassRole`", ""],
  ...ROWS.flatMap(([name, row]) =>
    Object.entries(GRANTS[name] ?? {}).map(([bundle, { actions, note = "" }]) => [
      code(`${name}Resource`),
      code(`grant${bundle}`),
      list(words(actions).map((action) => `${serviceOf(row)}:${action}`)),
      note,
    ]),
  ),
];

const grants = `${GENERATED}

# What each grant holds

A grant adds exactly these actions, on that one resource, to the identity's default policy. No grant includes another:
call \`grantRead\` as well as \`grantWrite\` if you need both. \`grantWrite\` never deletes, changes permissions or makes
credentials. A class without a method has no list that Tencent's pages support; use \`grant(identity, ...actions)\`.

The lists come from each product's CAM page and its sample policies. Some of those pages are old: SCF's and CLS's use
earlier API names. None was checked against a live account. They cover the management API, not database logins.

${table(["Class", "Method", "Actions", "Remarks"], grantRows)}
`;

void Promise.all([
  emit("lib/resources/generated.ts", classes),
  emit("docs/resources.md", resources),
  emit("docs/grants.md", grants),
]);
