import type { TerraformResource } from "cdktf";
import type { Construct } from "constructs";
import { checkIdentityQuotas } from "../analysis/lint/check-quotas";
import { toFinding } from "../analysis/lint/finding";
import type { Decision, RequestContext } from "../analysis/simulate/types";
import { quote } from "../language/errors";
import { hasOpaque } from "../language/opaque";
import { PolicyDocument } from "../language/policy-document";
import type { Named, StatementProps } from "../language/statement";
import type { CamResource } from "../terraform/bindings";
import { identifyTokens } from "../terraform/expression";
import { childOf, sharedScope } from "../terraform/stack";
import type * as Access from "./access";
import { CamConstruct, type CamConstructProps } from "./cam-construct";
import { estateOf } from "./estate";
import { Holder, holdersIn } from "./holder";
import { ManagedPolicy } from "./managed-policy";
import { checkSplit, Policy } from "./policy";

export interface IdentityOptions extends CamConstructProps {
  /** Spreads this identity's grants over at most this many policies, when one is too short. See `PolicyProps.splitInto`. */
  readonly splitGrantsInto?: number;
}

/** Carries what `fromX` was given through the public constructor. */
export const EXISTING = Symbol("existing");

/** @internal */
export interface Naming {
  /** How the identity is told from others: `user`, `group-id`, `role-name` and so on. */
  readonly by: string;
  readonly value: string;
  readonly created: boolean;
}

/** @internal The type of resource that attaches a policy to an identity, and the argument that names the identity. */
export interface AttachmentTarget {
  readonly kind: `cam_${"user" | "group" | "role"}_policy_attachment`;
  readonly values: Readonly<Record<string, string>>;
}

/** A user, a group or a role, whether the stack creates it or only names it. */
export abstract class Identity extends CamConstruct implements Named {
  /** @internal */
  holder!: Holder;
  /** @internal Part of the logical id of each attachment. It holds no token, and does not depend on order. */
  key!: string;
  /** @internal Where its grants, members, boundary and lookup live. */
  protected home!: Construct;
  private readonly split: number;

  /** @internal */
  protected constructor(scope: Construct, id: string, props: IdentityOptions, known: readonly string[]) {
    super(scope, id, props, [...known, "splitGrantsInto"]);
    this.split = this.checking(() => checkSplit("splitGrantsInto", props.splitGrantsInto));
  }

  /** Its six-segment name. */
  get arn(): string {
    return `qcs::cam::uin/${this.values.ownerUin()}:${this.path}`;
  }

  /** The policy that holds this identity's grants. There is none before the first grant. */
  get defaultPolicy(): Policy | undefined {
    return this.home.node.tryFindChild("Grants") as Policy | undefined;
  }

  /** Adds an allow to the default policy. This is the way to grant an action on `"*"`. */
  allow(statement: StatementProps): this {
    return this.add((document) => document.allow(statement));
  }

  /** Adds a deny to the default policy. */
  deny(statement: StatementProps): this {
    return this.add((document) => document.deny(statement));
  }

  /**
   * Decides a request offline, from what this app attaches: the identity's policies, its groups', its boundary, and the
   * bucket or trust policy of the resource.
   */
  simulate(action: string, resource: string | Named, context?: RequestContext): Decision {
    // Only tests come here, so synth does not load the simulator.
    const { simulateIdentity } = require("./access") as typeof Access;
    return simulateIdentity(this, { action, resource, context });
  }

  /** @internal The last segment of its name. */
  protected abstract get path(): string;

  /** @internal The same, if reading it needs no lookup. */
  abstract get knownPath(): string | undefined;

  /** @internal */
  abstract get attachmentTarget(): AttachmentTarget;

  /** @internal Each subclass calls this once it knows its name. */
  protected identify({ by, value, created }: Naming): void {
    const { stack, provider } = this.values;
    const alias = provider?.alias === undefined ? "" : `#${provider.alias}`;
    const holders = holdersIn(stack);
    const record = `${by} ${identifyTokens(value)}${alias}`;
    this.holder = holders.get(record) ?? new Holder(this);
    holders.set(record, this.holder);
    const literal = !hasOpaque(value);
    this.home = created ? this : literal ? sharedScope(stack, `${by}-${value}${alias}`) : this.holder.first;
    // A group is renamed in place, so an address made from its name would detach its policies.
    const byValue = literal && !(created && by === "group-name");
    this.key = byValue ? `${by}-${value}` : this.home.node.path.replaceAll("/", "--");
    this.suppressions = (this.holder.first as Identity).suppressions;
  }

  /** @internal */
  protected problems(): string[] {
    const errors = estateOf(this).errorsOf(this);
    if (this.holder.first !== this) return errors;
    const { policies, groups, members } = this.holder;
    const parts = new Map(
      [...policies].map((policy) => [policy.home, policy.parts.filter(({ omitted }) => !omitted?.()).length]),
    );
    const counts = {
      policies: [...parts.values()].reduce((sum, count) => sum + count, 0),
      groups: groups.size,
      members: members.size,
    };
    return [...errors, ...this.report(checkIdentityQuotas("it", counts).map(toFinding))];
  }

  private add(write: (document: PolicyDocument) => unknown): this {
    // Checked first on a scratch document, so that a refused statement leaves no empty policy behind.
    if (!this.defaultPolicy) this.checking(() => write(new PolicyDocument()));
    const policy = childOf(this.home, "Grants", (scope, id) => {
      const created = new Policy(scope, id, {
        document: new PolicyDocument(),
        provider: this.values.provider,
        splitInto: this.split,
      });
      created.holdsGrants = true;
      created.values = this.values;
      created.suppressions = this.suppressions;
      return created.attachTo(this);
    });
    if (this.split > 1 && policy.parts.length !== this.split) {
      this.refuse(
        `another construct for this identity already made its grants with a different splitGrantsInto; give each ${this.split}.`,
      );
    }
    this.checking(() => write(policy.document));
    return this;
  }
}

/** A user or a role: an identity that signs in, and that can have a permission boundary. */
export abstract class BoundedIdentity extends Identity {
  /** The Terraform resource that sets the boundary, for `importFrom` and `moveFromId`. */
  get boundaryAttachment(): TerraformResource | undefined {
    return this.holder.boundary?.attachment;
  }

  /** Caps what any policy can grant this identity. Its attachments and memberships wait for the boundary. */
  setPermissionsBoundary(policy: ManagedPolicy): this {
    if (!(policy instanceof ManagedPolicy))
      this.refuse(`the boundary is ${quote(policy)}; pass a Policy or a PresetPolicy.`);
    const current = this.holder.boundary?.policy;
    if (current?.home === policy.home) return this;
    if (current)
      this.refuse(
        `it already has the boundary ${quote(current.node.path)}, and CAM allows one; merge the two documents.`,
      );
    policy.requireSameAccount(this);
    this.holder.bound(policy, this.createBoundary(policy.policyId));
    policy.usedAsBoundary = true;
    return this;
  }

  /** @internal */
  protected abstract createBoundary(policyId: string): CamResource;
}
