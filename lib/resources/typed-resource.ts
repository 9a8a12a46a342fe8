import type { TerraformProvider } from "cdktf";
import { Construct } from "constructs";
import { isOperationLevel } from "../catalog/lookup";
import { Identity } from "../identity/identity";
import { canonicalAction } from "../language/action";
import { at, CamError, quote } from "../language/errors";
import type { Named, StatementProps } from "../language/statement";

export interface GlobalResourceProps {
  /** The root account that owns the resource. By default the nearest `Account`'s, and then the provider's. */
  readonly ownerUin?: string;
  /** The provider whose region and account the resource is in. */
  readonly provider?: TerraformProvider;
}

export interface ResourceProps extends GlobalResourceProps {
  /** Such as `ap-shanghai`, or `"*"` for every region. By default the nearest `Account`'s, and then the provider's. */
  readonly region?: string;
}

export function refuseOperationLevel(actions: readonly string[]): void {
  const action = actions.find((name) => typeof name === "string" && isOperationLevel(canonicalAction(name)));
  if (action === undefined) return;
  throw new CamError(
    `${quote(action)} is an operation-level action: CAM grants it only on "*", never on a specific resource. ` +
      `If you mean every resource, write identity.allow({ actions: [${quote(action)}], resources: ["*"] }).`,
  );
}

/** A six-segment name, built from the stack's values. It emits no Terraform resource. */
export abstract class TypedResource extends Construct implements Named {
  private name: string | (() => string);

  /** @internal `define` checks the props at once, and returns what builds the name when it is first read. */
  protected constructor(scope: Construct, id: string, define: (self: Construct) => () => string) {
    super(scope, id);
    this.name = at(this, () => define(this));
  }

  /** The name. It holds tokens where a value is known only to Terraform. */
  get arn(): string {
    return (this.name = typeof this.name === "string" ? this.name : this.name());
  }

  /** Allows these actions on this resource, in the identity's default policy. */
  grant(identity: Identity, ...actions: string[]): this {
    at(this, () => refuseOperationLevel(actions));
    return this.allow(identity, { actions, resources: [this] });
  }

  /** @internal */
  protected allow(identity: Identity, statement: StatementProps): this {
    at(this, () => {
      if (!(identity instanceof Identity))
        throw new CamError(`cannot grant to ${quote(identity)}; pass a User, a Group or a Role.`);
      identity.allow(statement);
    });
    return this;
  }
}
