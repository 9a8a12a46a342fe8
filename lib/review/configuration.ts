import { toArray } from "../language/props";
import { dig, isObject, type Json, type JsonObject, type StackFile } from "./synth-output";

/** A resource, a data source or a module. */
export interface Block {
  readonly stack: Configuration;
  /** As Terraform writes it: `type.name`, `data.type.name` or `module.name`. */
  readonly address: string;
  /** Such as `tencentcloud_cam_user`, `data.tencentcloud_cam_users` or `module`. */
  readonly type: string;
  readonly body: JsonObject;
}

/** Terraform lets each level of a block be an object, or a list of objects. */
function entries(level: Json | undefined): [string, Json][] {
  return toArray<Json>(level ?? [])
    .flatMap((part) => (isObject(part) ? (Object.entries(part) as [string, Json][]) : []))
    .filter(([key]) => key !== "//");
}

const merged = (level: Json | undefined): JsonObject => (isObject(level) ? level : Object.fromEntries(entries(level)));

/** One stack's Terraform, by address. */
export class Configuration {
  readonly name: string;
  readonly blocks = new Map<string, Block>();
  readonly locals: ReadonlyMap<string, Json>;
  readonly variables: ReadonlyMap<string, Json>;
  readonly outputs: ReadonlyMap<string, Json>;

  constructor(readonly source: StackFile) {
    const { json } = source;
    this.name = source.name;
    const add = (type: string, named: Json | undefined): void => {
      for (const [name, body] of entries(named))
        this.blocks.set(`${type}.${name}`, { stack: this, address: `${type}.${name}`, type, body: merged(body) });
    };
    for (const [type, named] of entries(json.resource)) add(type, named);
    for (const [type, named] of entries(json.data)) add(`data.${type}`, named);
    add("module", json.module);
    this.locals = new Map(entries(json.locals));
    this.variables = new Map(entries(json.variable));
    this.outputs = new Map(entries(json.output));
  }

  /** The addresses that `moved` blocks say were once `address`. */
  movedTo(address: string): string[] {
    return toArray<Json>(this.source.json.moved ?? [])
      .filter((move) => dig(move, "to") === address)
      .map((move) => String(dig(move, "from")));
  }

  imports(address: string): boolean {
    return toArray<Json>(this.source.json.import ?? []).some((entry) => dig(entry, "to") === address);
  }

  provider({ body }: Block): JsonObject {
    const alias = typeof body.provider === "string" ? body.provider.split(".")[1] : undefined;
    const providers = entries(this.source.json.provider).flatMap(([type, all]) =>
      type === "tencentcloud" ? toArray<Json>(all) : [],
    );
    return providers.filter(isObject).find((provider) => provider.alias === alias) ?? {};
  }

  /**
   * What tells the accounts of this stack's providers apart. Keys are secrets and are not read: a provider that has its
   * own is known by its alias.
   */
  signIn(block: Block): Json {
    const provider = this.provider(block);
    const roles = ["assume_role", "assume_role_with_saml", "assume_role_with_web_identity"].map(
      (name) => merged(provider[name]).role_arn ?? null,
    );
    return [
      provider.profile ?? null,
      provider.cam_role_name ?? null,
      "secret_id" in provider ? (provider.alias ?? "") : null,
      ...roles,
    ];
  }
}

export function isRepeated({ body }: Block): boolean {
  return body.count !== undefined || body.for_each !== undefined;
}

/** The construct's path, or failing that its address. */
export function pathOf(block: Block): string {
  const path = dig(block.body, "//", "metadata", "path");
  return typeof path === "string" ? path.replace(/\/Resource$/, "") : `${block.stack.name}/${block.address}`;
}
