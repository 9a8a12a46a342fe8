import type { Construct } from "constructs";
import { lintStatements } from "../analysis/lint/lint";
import type { NamedPolicy } from "../analysis/simulate/types";
import { QUOTAS } from "../catalog/quotas";
import { compactStatements } from "../language/compact";
import { CamError, quote } from "../language/errors";
import { generatedName } from "../language/generated-name";
import { type PolicyDocument, requireDocument } from "../language/policy-document";
import type { Statement } from "../language/statement";
import type { CamResource } from "../terraform/bindings";
import { DocumentResource, ResolvedDocument } from "../terraform/document-resource";
import { useFeature } from "../terraform/provider-version";
import type { CamConstructProps } from "./cam-construct";
import { checkDescription, checkName, checkTags } from "./checks";
import { estateOf } from "./estate";
import { ManagedPolicy, type PolicyPart } from "./managed-policy";
import { splitStatements } from "./split";

export interface PolicyProps extends CamConstructProps {
  /** Read at synth, so statements added later count. */
  readonly document: PolicyDocument;
  /** Unique in the account. By default it is made from the stack and the construct's path. */
  readonly name?: string;
  /** At most 300 bytes. */
  readonly description?: string;
  readonly tags?: Readonly<Record<string, string>>;
  /**
   * Spreads a document that is too long over at most this many policies: `name`, `name-2` and so on. A statement keeps
   * its policy as others are added, and denies stay in the first.
   */
  readonly splitInto?: number;
}

const MOST_PARTS = 50;

export function checkSplit(label: string, count: number | undefined): number {
  if (count === undefined || (Number.isInteger(count) && count >= 1 && count <= MOST_PARTS)) return count ?? 1;
  throw new CamError(`${label} is ${quote(count)}; pass a whole number from 1 to ${MOST_PARTS}.`);
}

/** A custom CAM policy. */
export class Policy extends ManagedPolicy {
  readonly document: PolicyDocument;
  readonly policyName: string;
  /** @internal An identity's grants are merged, and are split through the identity. */
  holdsGrants = false;
  private readonly source: ResolvedDocument;
  private readonly resources: DocumentResource<"cam_policy">[];

  constructor(scope: Construct, id: string, props: PolicyProps) {
    super(scope, id, props, ["document", "name", "description", "tags", "splitInto"]);
    this.document = this.checking(() => requireDocument("document", props.document));
    this.policyName =
      props.name === undefined ? generatedName(this.node.path) : this.checking(() => checkName(props.name));
    const count = this.checking(() => checkSplit("splitInto", props.splitInto));
    this.source = new ResolvedDocument(this, this.document, (statements) => this.arrange(statements, count));
    this.resources = this.checking(() =>
      Array.from({ length: count }, (_, part) => this.createPart(part, count, props)),
    );
    // A new deny reaches CAM before the new allows that it limits.
    for (const resource of this.resources.slice(1)) resource.waitFor(this.resources[0]!);
  }

  /** @internal */
  get parts(): readonly PolicyPart[] {
    return this.resources.map((resource) => ({ policyId: resource.output("id"), omitted: resource.omitted }));
  }

  /** @internal */
  get home(): Construct {
    return this;
  }

  /** @internal */
  get forSimulation(): NamedPolicy {
    return { name: this.node.path, document: this.document };
  }

  /** @internal */
  waitFor(other: CamResource): void {
    for (const resource of this.resources) resource.waitFor(other);
  }

  /** @internal */
  protected problems(): string[] {
    const parts = this.source.parts({ fresh: true });
    const filled = parts.some((part) => part.length > 0) ? parts.filter((part) => part.length > 0) : [[]];
    const findings = filled.flatMap((statements) =>
      lintStatements(statements, {
        kind: "identity",
        boundary: this.usedAsBoundary && !this.attached,
        wayOut: (characters) => this.wayOut(characters, statements),
      }),
    );
    // CAM would attach the policy to such principals, and no review would show it.
    const strict = findings.map((finding) =>
      finding.rule === "unexpected-principal" ? { ...finding, severity: "error" as const } : finding,
    );
    return [...this.report(strict), ...estateOf(this).errorsOf(this)];
  }

  private arrange(statements: Statement[], count: number): Statement[][] {
    if (count > 1) return splitStatements(statements, count);
    return [this.holdsGrants ? compactStatements(statements) : statements];
  }

  private wayOut(characters: number, statements: readonly Statement[]): string {
    if (statements.every(({ effect }) => effect === "deny"))
      return "denies are never split, so move some to a Policy of their own";
    const count = Math.ceil((2 * characters * this.resources.length) / QUOTAS.policyCharacters);
    if (this.holdsGrants) return `split it by giving the identity splitGrantsInto: ${count}`;
    return `merge its statements with document.compact(), or split it with splitInto: ${count}`;
  }

  private createPart(part: number, count: number, props: PolicyProps): DocumentResource<"cam_policy"> {
    const name = part === 0 ? this.policyName : checkName(`${this.policyName}-${part + 1}`);
    // Someone who meets a generated name in the console should know not to edit the policy there.
    const description =
      checkDescription(props.description) ?? (props.name === undefined ? "Managed by Terraform" : undefined);
    const tags = checkTags(props.tags);
    if (tags) useFeature(this.values.stack, "tags on a policy");
    const id = part === 0 ? "Resource" : `Part${part + 1}`;
    const resource = new DocumentResource(
      this,
      id,
      "cam_policy",
      { name, description, tags },
      this.values.provider,
      this.source,
      part,
    );
    resource.notes = this.notes;
    if (count > 1) resource.omitted = () => this.source.parts()[part]!.length === 0;
    estateOf(this).register("policy", name, this);
    return resource;
  }
}
