import type { TerraformResource } from "cdktf";
import type { Construct } from "constructs";
import { lintStatements } from "../analysis/lint/lint";
import { QUOTAS } from "../catalog/quotas";
import { CamError, quote } from "../language/errors";
import { generatedName } from "../language/generated-name";
import { checkDigits, checkText } from "../language/ids";
import { hasOpaque, withoutTokens } from "../language/opaque";
import { type PolicyDocument, requireDocument } from "../language/policy-document";
import { refuseUnknownProps, toArray } from "../language/props";
import { CamResource } from "../terraform/bindings";
import { DocumentResource, ResolvedDocument } from "../terraform/document-resource";
import { identifyTokens } from "../terraform/expression";
import { childOf } from "../terraform/stack";
import { CamConstruct, type CamConstructProps } from "./cam-construct";
import { estateOf } from "./estate";

/** A department or a member account. `key` names the target in Terraform, and is needed when its id is a token. */
export type OrganizationTarget = ({ readonly nodeId: string } | { readonly memberUin: string }) & {
  readonly key?: string;
};

export interface ServiceControlPolicyProps extends CamConstructProps {
  /** Read at synth. */
  readonly document: PolicyDocument;
  /** Letters, digits, Chinese characters and `_`. By default it is made from the stack and the construct's path. */
  readonly name?: string;
  readonly description?: string;
  readonly targets?: readonly OrganizationTarget[];
}

const TYPE = "SERVICE_CONTROL_POLICY";
/** The provider reads one page of a policy's targets. */
const TARGETS_READ_BACK = 20;

function checkScpName(value: unknown): string {
  const name = checkText("name", value);
  const literal = withoutTokens(name);
  if (/^[\w\p{Script=Han}]+$/u.test(literal) && literal.length <= QUOTAS.nameLength) return name;
  throw new CamError(
    `name is ${quote(name)}; write 1 to ${QUOTAS.nameLength} letters, digits, Chinese characters and "_" (no "-").`,
  );
}

/**
 * A limit on the accounts of an organisation. It never touches the organisation-wide switch, since destroying that
 * would turn every such policy off; enable service control policies once, by other means.
 */
export class ServiceControlPolicy extends CamConstruct {
  readonly document: PolicyDocument;
  readonly policyName: string;
  /** The policy's numeric id, as a token. */
  readonly policyId: string;
  private readonly source: ResolvedDocument;

  constructor(scope: Construct, id: string, props: ServiceControlPolicyProps) {
    super(scope, id, props, ["document", "name", "description", "targets"]);
    this.document = this.checking(() => requireDocument("document", props.document));
    this.policyName = this.checking(() => checkScpName(props.name ?? generatedName(this.node.path, "_")));
    this.source = new ResolvedDocument(this, this.document);
    const values = { name: this.policyName, description: props.description, type: TYPE };
    const resource = this.checking(
      () =>
        new DocumentResource(
          this,
          "Resource",
          "organization_org_manage_policy",
          values,
          this.values.provider,
          this.source,
        ),
    );
    resource.notes = this.notes;
    this.policyId = resource.output("policy_id");
    estateOf(this).register("service control policy", this.policyName, this);
    this.attachTo(...toArray(props.targets ?? []));
  }

  /** Applies the policy to departments and member accounts. Attaching twice makes one attachment. */
  attachTo(...targets: OrganizationTarget[]): this {
    for (const target of targets) {
      const { id, values } = this.checking(() => readTarget(target));
      const attachment = childOf(
        this,
        id,
        () =>
          new CamResource(
            this,
            id,
            "organization_org_manage_policy_target",
            { ...values, policy_id: this.policyId, policy_type: TYPE },
            this.values.provider,
          ),
      );
      if (identifyTokens(String(attachment.values.target_id)) !== identifyTokens(values.target_id)) {
        this.refuse(`two targets have the key ${quote(target.key)}; give each its own.`);
      }
    }
    return this;
  }

  /** The Terraform resource that attaches this policy to `target`, for `importFrom` and `moveFromId`. */
  attachmentTo(target: OrganizationTarget): TerraformResource {
    const attachment = this.node.tryFindChild(this.checking(() => readTarget(target)).id);
    return attachment instanceof CamResource
      ? attachment
      : this.refuse("it is not attached to that target; call attachTo first.");
  }

  /** @internal */
  protected problems(): string[] {
    const targets = this.node.children.length - 1;
    if (targets > TARGETS_READ_BACK) {
      this.annotate(
        `the provider reads back only ${TARGETS_READ_BACK} of these ${targets} targets, so plans may never be empty; attach to a department instead.`,
      );
    }
    return [
      ...this.report(lintStatements(this.source.parts({ fresh: true })[0]!, { kind: "scp" })),
      ...estateOf(this).errorsOf(this),
    ];
  }
}

function readTarget(target: OrganizationTarget): { id: string; values: { target_id: string; target_type: string } } {
  const isNode = typeof target === "object" && target !== null && "nodeId" in target;
  refuseUnknownProps(target, isNode ? ["nodeId", "key"] : ["memberUin", "nodeId", "key"]);
  const targetId = isNode ? checkDigits("nodeId", target.nodeId) : checkDigits("memberUin", target.memberUin);
  const key = hasOpaque(targetId) ? target.key : targetId;
  if (typeof key !== "string" || key === "" || hasOpaque(key)) {
    throw new CamError(
      'a target whose id is a token needs a fixed name in Terraform; add a key, such as key: "production".',
    );
  }
  return {
    id: `${isNode ? "node" : "member"}-${key}`,
    values: { target_id: targetId, target_type: isNode ? "NODE" : "MEMBER" },
  };
}
