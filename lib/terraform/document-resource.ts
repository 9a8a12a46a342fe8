import type { TerraformProvider } from "cdktf";
import type { Construct } from "constructs";
import { Condition } from "../language/condition";
import { canonicalCosPath } from "../language/cos-name";
import { tryParseArn } from "../language/arn";
import { at } from "../language/errors";
import { expressionOf, isOpaque, opaque } from "../language/opaque";
import { OPERATORS } from "../language/operators";
import type { PolicyDocument } from "../language/policy-document";
import { ANYONE, canonicalPrincipalId, Principal } from "../language/principal";
import { mapText, refuseRepeatedConditions, type Statement, statementToJson, textsOf } from "../language/statement";
import { CamResource, type Fragment, type ResourceArguments } from "./bindings";
import { encodeKey, encodeValue, type Format } from "./encode";
import { Deferred } from "./expression";
import { isListExpression, TokenReader } from "./token-reader";

const DOCUMENT_ARGUMENT = {
  cam_policy: "document",
  cam_role: "document",
  cos_bucket_policy: "policy",
  organization_org_manage_policy: "content",
} as const;

export type DocumentKind = keyof typeof DOCUMENT_ARGUMENT;

/** A user's document with its tokens read, and arranged into the parts that are emitted. */
export class ResolvedDocument {
  private cached?: { source: readonly Statement[]; parts: readonly (readonly Statement[])[] };

  constructor(
    private readonly owner: Construct,
    readonly document: PolicyDocument,
    private readonly arrange = (statements: Statement[]): Statement[][] => [statements],
  ) {}

  /** Wires references to other stacks. Tokens read differently after that, so nothing read before is kept. */
  prepare(): void {
    const reader = new TokenReader(this.owner, true);
    at(this.owner, () => {
      for (const statement of this.document.statements) textsOf(statement).forEach(reader.items);
    });
    this.cached = undefined;
  }

  parts({ fresh = false } = {}): readonly (readonly Statement[])[] {
    const source = this.document.statements;
    const { cached } = this;
    if (!fresh && cached?.source.length === source.length && cached.source.every((old, i) => old === source[i]))
      return cached.parts;
    const reader = new TokenReader(this.owner);
    const statements = at(this.owner, () =>
      source.map((statement) => {
        const read = mapText(statement, reader.items);
        refuseRepeatedConditions(read.conditions);
        return read;
      }),
    );
    this.cached = { source, parts: this.arrange(statements) };
    return this.cached.parts;
  }
}

/** The spellings that COS gives back. With any other, every plan would show a change. */
export function inBucketForm(statement: Statement): Statement {
  const resources = statement.resources.map((name) => {
    const arn = tryParseArn(name);
    return arn?.service === "cos" ? name.slice(0, -arn.resource.length) + canonicalCosPath(arn.resource) : name;
  });
  const principals = statement.principals.map(({ type, id }) =>
    Principal.of(type, id === "*" ? ANYONE : canonicalPrincipalId(id)),
  );
  return { ...statement, resources, principals };
}

/** A lone token keeps its Terraform type inside `jsonencode`, but these operators take strings. */
function withStringValues(condition: Condition): Condition {
  const family = OPERATORS.get(condition.operator)?.family;
  if (family !== "string" && family !== "bool" && family !== "null") return condition;
  const values = condition.values.map((value) =>
    typeof value === "string" && isOpaque(value) && !isListExpression(value)
      ? opaque(`tostring(${expressionOf(value)})`)
      : value,
  );
  return Condition.of(condition.operator, condition.key, values);
}

const capitalize = (word: string): string => word[0]!.toUpperCase() + word.slice(1);

function documentJson(statements: readonly Statement[], forBucket: boolean): object {
  const list = statements.map((statement) =>
    statementToJson(
      statement.conditions.length > 0
        ? { ...statement, conditions: statement.conditions.map(withStringValues) }
        : statement,
    ),
  );
  if (!forBucket) return { version: "2.0", statement: list };
  const capitalized = list.map(({ effect, ...rest }) => ({
    Effect: capitalize(effect),
    ...Object.fromEntries(Object.entries(rest).map(([key, value]) => [capitalize(key), value])),
  }));
  return { version: "2.0", Statement: capitalized };
}

/** The document's local, and one more for each list that mixes list tokens with other items, so that each item keeps its line. */
function encodeLocals(name: string, document: object, format: Format): Record<string, unknown> {
  const locals: Record<string, unknown> = {};
  const define = (local: string, value: unknown): void => {
    // The framework walks the merged stack once more, and would search every string for tokens.
    locals[local] = format === "json" ? new Deferred(() => value) : { value };
  };
  const encode = (value: unknown): unknown => {
    if (typeof value === "string") return encodeValue(value, format);
    if (typeof value !== "object" || value === null) return value;
    if (!Array.isArray(value)) {
      const encoded: Record<string, unknown> = {};
      for (const key of Object.keys(value)) encoded[encodeKey(key, format)] = encode(value[key as keyof object]);
      return encoded;
    }
    const items = value.map(encode);
    if (!value.some((item) => typeof item === "string" && isListExpression(item))) return items;
    const list = `${name}_list_${Object.keys(locals).length + 1}`;
    define(list, items);
    return `\${flatten(local.${list})}`;
  };
  define(name, encode(document));
  return locals;
}

/**
 * A resource whose document stands in a local as native JSON and is read through `jsonencode`. Reviewers see one item
 * on each line, and Terraform does the JSON escaping, so no variable can add a resource.
 */
export class DocumentResource<Kind extends DocumentKind = DocumentKind> extends CamResource<Kind> {
  constructor(
    scope: Construct,
    id: string,
    private readonly kind: Kind,
    values: ResourceArguments<Kind>,
    provider: TerraformProvider | undefined,
    private readonly source: ResolvedDocument,
    private readonly part = 0,
  ) {
    super(scope, id, kind, values, provider);
  }

  private get localName(): string {
    return `${this.friendlyUniqueId}_document`;
  }

  protected override encode(format: Format): Record<string, unknown> {
    return { ...super.encode(format), [DOCUMENT_ARGUMENT[this.kind]]: `\${jsonencode(local.${this.localName})}` };
  }

  protected override finish(fragment: Fragment, format: Format): Record<string, unknown> {
    const finished = super.finish(fragment, format);
    finished.locals = new Deferred(({ preparing }) => {
      if (preparing && this.part === 0) this.source.prepare();
      if (preparing || this.omitted?.()) return undefined;
      return encodeLocals(
        this.localName,
        documentJson(this.source.parts()[this.part]!, this.kind === "cos_bucket_policy"),
        format,
      );
    });
    return finished;
  }
}
