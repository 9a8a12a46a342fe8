import type { TerraformResource } from "cdktf";
import type { Construct } from "constructs";
import type { NamedPolicy } from "../analysis/simulate/types";
import { quote } from "../language/errors";
import { CamResource } from "../terraform/bindings";
import { childOf } from "../terraform/stack";
import { CamConstruct } from "./cam-construct";
import type { Identity } from "./identity";

/** @internal One policy in CAM. A split policy has several. */
export interface PolicyPart {
  readonly policyId: string;
  readonly omitted?: () => boolean;
}

/** A policy that can be attached, or serve as a boundary: a `Policy` or a `PresetPolicy`. */
export abstract class ManagedPolicy extends CamConstruct {
  /** @internal */
  usedAsBoundary = false;
  /** @internal */
  protected attached = false;

  /** The policy's numeric id, as a token. */
  get policyId(): string {
    const [first, ...others] = this.parts;
    return others.length === 0
      ? first!.policyId
      : this.refuse(
          "a split policy has several ids, so it can be neither named by id nor a boundary; leave splitInto out.",
        );
  }

  /** @internal */
  abstract get parts(): readonly PolicyPart[];

  /** @internal */
  abstract get forSimulation(): NamedPolicy;

  /** @internal Where the attachments live. */
  abstract get home(): Construct;

  /** Attaches the policy to users, groups and roles. Attaching twice makes one attachment. */
  attachTo(...identities: Identity[]): this {
    for (const identity of identities) {
      if (!identity?.holder)
        this.refuse(
          `cannot attach to ${quote(identity)}; pass a User, a Group or a Role, such as Group.fromGroupId(…).`,
        );
      this.requireSameAccount(identity);
      const [main, ...others] = this.parts.map(({ policyId, omitted }, index) =>
        childOf(this.home, this.attachmentId(identity, index), (scope, id) => {
          const { kind, values } = identity.attachmentTarget;
          const attachment = new CamResource(scope, id, kind, { ...values, policy_id: policyId }, this.values.provider);
          attachment.omitted = omitted;
          return attachment;
        }),
      );
      // The denies are in the first part, and no allow may take effect without them.
      for (const attachment of others) attachment.waitFor(main!);
      for (const attachment of [main!, ...others]) identity.holder.grantedBy(attachment);
      identity.holder.policies.add(this);
      this.attached = true;
    }
    return this;
  }

  /** The Terraform resource that attaches this policy to `identity`, for `importFrom` and `moveFromId`. */
  attachmentTo(identity: Identity): TerraformResource {
    const attachment = this.home.node.tryFindChild(this.attachmentId(identity, 0));
    return attachment instanceof CamResource
      ? attachment
      : this.refuse(`it is not attached to ${quote(identity.node.path)}; call attachTo first.`);
  }

  /** @internal A user is attached by name, so through the wrong account a namesake would get the policy. */
  requireSameAccount(identity: Identity): void {
    if (!this.values.differsFrom(identity.values)) return;
    this.refuse(
      `${quote(identity.node.path)} is in another account than this policy; give both the same Account or provider.`,
    );
  }

  private attachmentId(identity: Identity, part: number): string {
    return part === 0 ? identity.key : `part${part + 1}-${identity.key}`;
  }
}
