/** A fingerprint stands for a piece of configuration and all that it refers to. It is compared, and never shown. */
import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve } from "node:path";
import { digest } from "../language/generated-name";
import type { Block, Configuration } from "./configuration";
import { dig, isObject, type Json } from "./synth-output";

const REFERENCES =
  /(?<![\w.-])(var|local|module|data\.[\w-]+|[a-z][a-z0-9]*_[\w-]+)\.([\w-]+)(?:\.outputs)?(?:\.([\w-]+))?/g;
const FILE_READS = /\b(?:file\w*|templatefile)\((?:\\"(?:\$\{path\.\w+\}\/)?([^"$\\]+)\\")?/g;
const NOT_CONFIGURATION = /^(\/\/|depends_on|description|password|secret_(id|key|string|binary)|security_token)$/;
/** The arguments of a cloud resource that say which thing it is. A new tag or size changes no id. */
const NAMING =
  /^(name|bucket|namespace|domain|provider|count|for_each)$|_id$|^(secret|environ|topic|table|tablegroup|namespace)_name$/;

function stable(value: Json | undefined): string {
  return JSON.stringify(value ?? null, (_, inner: unknown) =>
    isObject(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner,
  );
}

function pick(value: Json | undefined, keep: (name: string) => boolean): Json {
  return isObject(value) ? Object.fromEntries(Object.entries(value).filter(([name]) => keep(name))) : (value ?? null);
}

export function fingerprintFiles(path: string): string {
  if (!existsSync(path)) return "missing";
  if (!statSync(path).isDirectory()) return digest(readFileSync(path));
  const names = readdirSync(path).filter(
    (name) => !name.startsWith(".") && name !== "node_modules" && !name.includes(".tfstate"),
  );
  return digest(
    names
      .sort()
      .map((name) => `${name} ${fingerprintFiles(join(path, name))}`)
      .join(),
  );
}

export class Fingerprints {
  private readonly known = new Map<string, string>();

  constructor(private readonly stacks: readonly Configuration[]) {}

  /** The stack whose state a `terraform_remote_state` reads, if the framework made it for a stack in this output. */
  originOf(stack: Configuration, name: string): Configuration | undefined {
    if (!stack.blocks.has(`data.terraform_remote_state.${name}`)) return undefined;
    return this.stacks.find((other) => name === `cross-stack-reference-input-${other.name.replace(/[^\w-]/g, "")}`);
  }

  of(stack: Configuration, value: Json | undefined): string {
    const text = stable(value);
    const references = [...text.matchAll(REFERENCES)].map(([whole, kind, name, attribute]) =>
      this.remember(`${stack.name} ${whole}`, () => this.ofReference(stack, kind!, name!, attribute)),
    );
    const files = [...text.matchAll(FILE_READS)].map(([, path]) => this.ofPath(stack, path));
    return digest([text, ...references, ...files].join());
  }

  ofBlock(block: Block): string {
    const { stack, body, type } = block;
    const { source } = body;
    const local = type === "module" && typeof source === "string" && /^[./]/.test(source);
    return digest(
      [
        this.of(
          stack,
          pick(body, (name) => !NOT_CONFIGURATION.test(name)),
        ),
        this.ofAccount(block),
        local && this.ofPath(stack, source),
      ].join(),
    );
  }

  /** Equal for blocks whose providers sign in alike. */
  ofAccount(block: Block): string {
    return this.remember(`${block.stack.name} provider ${block.body.provider}`, () =>
      this.of(block.stack, block.stack.signIn(block)),
    );
  }

  /** What lies outside the stack's folder is not part of the output, so nobody can tell whether it changed. */
  private ofPath({ source: { folder } }: Configuration, path: string | undefined): string {
    const outside = path === undefined || isAbsolute(path) || relative(folder, resolve(folder, path)).startsWith("..");
    return outside ? randomUUID() : fingerprintFiles(join(folder, path));
  }

  private ofReference(stack: Configuration, kind: string, name: string, attribute: string | undefined): string {
    if (kind === "var")
      return this.of(
        stack,
        pick(stack.variables.get(name), (key) => key === "default" || key === "type"),
      );
    if (kind === "local") return this.of(stack, stack.locals.get(name));
    const origin = kind === "data.terraform_remote_state" ? this.originOf(stack, name) : undefined;
    if (origin && attribute) return this.of(origin, dig(origin.outputs.get(attribute), "value"));
    const block = stack.blocks.get(`${kind}.${name}`);
    if (!block) return "";
    if (!/^tencentcloud_(?!cam_|organization_)/.test(kind)) return this.ofBlock(block);
    return (
      this.of(
        stack,
        pick(block.body, (key) => key === attribute || NAMING.test(key)),
      ) + this.ofAccount(block)
    );
  }

  private remember(key: string, compute: () => string): string {
    // The placeholder ends a cycle of references.
    if (!this.known.has(key)) this.known.set(key, "").set(key, compute());
    return this.known.get(key)!;
  }
}
