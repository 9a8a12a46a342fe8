/** Follows what can be followed without Terraform: locals, names, and references between stacks. The rest is opaque. */
import { CamError } from "../language/errors";
import { digest } from "../language/generated-name";
import { opaque, readable } from "../language/opaque";
import { parseTemplate } from "../language/template";
import { type Block, type Configuration, isRepeated } from "./configuration";
import type { Fingerprints } from "./fingerprints";
import { dig, isObject, type Json } from "./synth-output";

export interface AccountIds {
  readonly ownerUin?: string;
  readonly appId?: string;
}

/** A value, and the stack in which its references are read. */
interface Placed {
  readonly stack: Configuration;
  readonly value: Json | undefined;
}

const ATTRIBUTE = /^((?:data\.)?[\w-]+\.[\w-]+)\.([\w.[\]-]+)$/;
const REMOTE_OUTPUT = /^data\.terraform_remote_state\.([\w-]+)\.outputs\.([\w-]+)$/;
const NAMED_TYPES = /^tencentcloud_cam_(user|group|role|policy)(?:_by_name)?$/;
const LONGEST_CHAIN = 100;
const LONGEST_TEXT = 2_000_000;

function soleExpression(value: Json | undefined): string | undefined {
  const parts = typeof value === "string" && value.startsWith("${") ? parseTemplate(value) : undefined;
  return parts?.length === 1 && "expression" in parts[0]! ? parts[0].expression : undefined;
}

export class Evaluator {
  private readonly results = new Map<string, Json>();

  /** `ids` stand in for the account lookups. */
  constructor(
    private readonly fingerprints: Fingerprints,
    private readonly ids: AccountIds = {},
  ) {}

  /** The JSON with each template filled in as far as it can be. */
  value(stack: Configuration, value: Json | undefined): Json {
    if (typeof value === "string") return this.template(stack, value);
    if (Array.isArray(value)) return value.map((item) => this.value(stack, item));
    if (!isObject(value)) return value ?? null;
    const entries = Object.entries(value).map(
      ([key, item]) => [this.text(stack, key), this.value(stack, item)] as const,
    );
    const result = Object.fromEntries(entries);
    return Object.keys(result).length === entries.length
      ? result
      : this.unknown(stack, "an object with a repeated key", value);
  }

  text(stack: Configuration, value: Json | undefined): string {
    const result = this.value(stack, value);
    return typeof result === "object"
      ? this.unknown(stack, soleExpression(value) ?? "a value that is no text", value)
      : String(result);
  }

  /** The block that `value` is an attribute of, however many locals and stacks lie between. */
  target(stack: Configuration, value: Json | undefined): { block: Block; attribute: string } | undefined {
    const placed = this.follow({ stack, value });
    const [, address = "", attribute = ""] = ATTRIBUTE.exec(soleExpression(placed.value) ?? "") ?? [];
    const block = placed.stack.blocks.get(address);
    return block && !isRepeated(block) ? { block, attribute } : undefined;
  }

  /** What a document argument stands for: the data in `jsonencode(local.…)`, or else its own value. */
  document(stack: Configuration, value: Json | undefined): Placed & { readonly encoded: boolean } {
    const placed = this.follow({ stack, value });
    const local = /^jsonencode\(\s*local\.([\w-]+)\s*\)$/.exec(soleExpression(placed.value) ?? "")?.[1];
    const data = local === undefined ? undefined : placed.stack.locals.get(local);
    return isObject(data) ? { stack: placed.stack, value: data, encoded: true } : { ...placed, encoded: false };
  }

  /** The ids of the account that a block's provider reaches. */
  account(block: Block): Required<AccountIds> {
    const version = digest(block.stack.name + this.fingerprints.ofAccount(block)).slice(0, 16);
    const alias = block.stack.provider(block).alias;
    const name = typeof alias === "string" ? `account.${alias}` : "account";
    return {
      ownerUin: this.ids.ownerUin ?? opaque(`${name}.owner_uin`, version),
      appId: this.ids.appId ?? opaque(`${name}.app_id`, version),
    };
  }

  /** An attribute of a user, group, role or policy. It goes by the name, so that renaming the construct changes nothing. */
  attributeOf(block: Block, attribute: string): string {
    const kind = NAMED_TYPES.exec(block.type)?.[1];
    const name = this.text(block.stack, block.body.name);
    if (attribute === "name" || (attribute === "id" && (kind === "user" || block.type.endsWith("_by_name"))))
      return name;
    return opaque(
      `${attribute} of ${kind} ${readable(name)}`,
      digest(block.stack.name + name + this.fingerprints.ofAccount(block)).slice(0, 16),
    );
  }

  private follow(start: Placed): Placed {
    let placed = start;
    for (let steps = 0; steps < LONGEST_CHAIN; steps++) {
      const next = this.step(placed.stack, soleExpression(placed.value) ?? "");
      if (!next) break;
      placed = next;
    }
    return placed;
  }

  private step(stack: Configuration, expression: string): Placed | undefined {
    const local = expression.startsWith("local.") ? stack.locals.get(expression.slice("local.".length)) : undefined;
    if (local !== undefined) return { stack, value: local };
    const [, state, output = ""] = REMOTE_OUTPUT.exec(expression) ?? [];
    const origin = state === undefined ? undefined : this.fingerprints.originOf(stack, state);
    return origin?.outputs.has(output) ? { stack: origin, value: dig(origin.outputs.get(output), "value") } : undefined;
  }

  private template(stack: Configuration, template: string): Json {
    if (!template.includes("{")) return template;
    const parts = parseTemplate(template);
    if (!parts) return this.unknown(stack, "a template with a directive", template);
    const [first] = parts;
    if (parts.length === 1 && "expression" in first!) return this.expression(stack, first.expression);
    const text = parts
      .map((part) => ("text" in part ? part.text : this.text(stack, `\${${part.expression}}`)))
      .join("");
    if (text.length > LONGEST_TEXT)
      throw new CamError(`${stack.source.file}: its locals expand to more than ${LONGEST_TEXT} characters.`);
    return text;
  }

  private expression(stack: Configuration, expression: string): Json {
    const key = `${stack.name} ${expression}`;
    if (!this.results.has(key)) {
      // The first entry ends a cycle of references.
      this.results.set(key, opaque(expression));
      this.results.set(key, this.evaluate(stack, expression) ?? this.unknown(stack, expression, `\${${expression}}`));
    }
    return this.results.get(key)!;
  }

  private evaluate(stack: Configuration, expression: string): Json | undefined {
    const next = this.step(stack, expression);
    if (next) return this.value(next.stack, next.value);
    const [, call, argument = ""] = /^(flatten|tostring)\(([\w.[\]-]+)\)$/.exec(expression) ?? [];
    if (call) {
      const inner = this.expression(stack, argument);
      if (call === "flatten")
        return Array.isArray(inner) ? ((inner as unknown[]).flat(LONGEST_CHAIN) as Json[]) : undefined;
      return typeof inner === "object" ? undefined : String(inner);
    }
    const { block, attribute = "" } = this.target(stack, `\${${expression}}`) ?? {};
    if (block?.type === "data.tencentcloud_user_info")
      return { owner_uin: this.account(block).ownerUin, app_id: this.account(block).appId }[attribute];
    const identifies = block && NAMED_TYPES.test(block.type) && /^(id|name|uin|uid|role_arn)$/.test(attribute);
    return identifies ? this.attributeOf(block, attribute) : undefined;
  }

  private unknown(stack: Configuration, label: string, source: Json | undefined): string {
    return opaque(label, digest(stack.name + this.fingerprints.of(stack, source)).slice(0, 16));
  }
}
