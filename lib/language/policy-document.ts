import { compactStatements } from "./compact";
import { at, CamError, quote, type SourcePosition } from "./errors";
import type * as Reader from "./read/document";
import {
  createStatement,
  type Effect,
  type Statement,
  type StatementJson,
  type StatementProps,
  statementToJson,
} from "./statement";

/** A document as CAM takes it. */
export interface PolicyJson {
  version: "2.0";
  statement: StatementJson[];
}

/** Where a parsed statement, and each string in it, stands in its text. */
export interface StatementSource {
  readonly position: SourcePosition;
  readonly strings: ReadonlyMap<string, SourcePosition>;
}

/** Loaded on first use, so that a stack that parses nothing does not pay for the parser. */
function reader(): typeof Reader {
  return require("./read/document") as typeof Reader;
}

/** A list of statements. `allow` and `deny` add to this document and return it, so a dropped result loses nothing. */
export class PolicyDocument {
  private readonly list: Statement[] = [];

  /** @internal */
  sources?: ReadonlyMap<Statement, StatementSource>;

  /**
   * Reads a policy from text, bytes or an object, in any shape that Tencent documents. Comments and trailing commas
   * are fine. Anything ambiguous throws a `PolicySyntaxError`.
   */
  static parse(policy: string | Uint8Array | object): PolicyDocument {
    return PolicyDocument.read(reader().readPolicy(policy));
  }

  /** Reads a policy file in UTF-8, UTF-16 or GBK. Errors and findings name the file. */
  static fromFile(path: string): PolicyDocument {
    return PolicyDocument.read(reader().readPolicyFile(path));
  }

  /** @internal */
  static of(statements: Iterable<Statement>): PolicyDocument {
    const document = new PolicyDocument();
    for (const statement of statements) document.list.push(statement);
    return document;
  }

  private static read(sources: ReadonlyMap<Statement, StatementSource>): PolicyDocument {
    const document = PolicyDocument.of(sources.keys());
    document.sources = sources;
    return document;
  }

  /** The statements so far, in order. */
  get statements(): readonly Statement[] {
    return [...this.list];
  }

  /** Adds a statement that allows. */
  allow(statement: StatementProps): this {
    return this.add("allow", statement);
  }

  /** Adds a statement that denies. */
  deny(statement: StatementProps): this {
    return this.add("deny", statement);
  }

  /** Merges this document's statements where that cannot change a decision, and sorts them. No wildcard is invented. */
  compact(): this {
    const merged = compactStatements(this.list);
    this.list.length = 0;
    for (const statement of merged) this.list.push(statement);
    return this;
  }

  /** Version 2.0, lower-case keys, arrays throughout, and statements in order. */
  toJSON(): PolicyJson {
    return { version: "2.0", statement: this.list.map(statementToJson) };
  }

  private add(effect: Effect, props: StatementProps): this {
    this.list.push(at(`statement[${this.list.length}] (${effect})`, () => createStatement(effect, props)));
    return this;
  }
}

export function requireDocument(label: string, value: unknown): PolicyDocument {
  if (value instanceof PolicyDocument) return value;
  throw new CamError(`${label} is ${quote(value)}; pass a PolicyDocument. PolicyDocument.parse makes one from JSON.`);
}
