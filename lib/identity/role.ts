import type { Construct } from "constructs";
import { lintStatements } from "../analysis/lint/lint";
import { QUOTAS } from "../catalog/quotas";
import { Condition, type OneOrMany } from "../language/condition";
import { CamError, quote } from "../language/errors";
import { generatedName } from "../language/generated-name";
import { checkDigits } from "../language/ids";
import { hasOpaque, replaceOpaque } from "../language/opaque";
import { PolicyDocument, requireDocument } from "../language/policy-document";
import { assumeAction, Principal } from "../language/principal";
import { toArray } from "../language/props";
import { CamLookup, CamResource } from "../terraform/bindings";
import { DocumentResource, ResolvedDocument } from "../terraform/document-resource";
import { useFeature } from "../terraform/provider-version";
import { childOf } from "../terraform/stack";
import { checkDescription, checkFlag, checkName, checkTags } from "./checks";
import { estateOf } from "./estate";
import { type AttachmentTarget, BoundedIdentity, EXISTING, Identity, type IdentityOptions } from "./identity";
import type { ManagedPolicy } from "./managed-policy";

export interface RoleProps extends IdentityOptions {
  /** Who may assume the role. Each gets the `sts:` action of its kind. Give this or `trustPolicy`. */
  readonly assumedBy?: OneOrMany<Principal>;
  /** The accounts and users in `assumedBy` must present one of these. */
  readonly externalIds?: readonly string[];
  /** Further conditions on everyone in `assumedBy`. */
  readonly conditions?: readonly Condition[];
  /** The whole trust policy, for one that `assumedBy` cannot say or that you adopt. */
  readonly trustPolicy?: PolicyDocument;
  /** By default it is made from the stack and the construct's path. Changing it replaces the role. */
  readonly name?: string;
  /** At most 300 bytes. */
  readonly description?: string;
  /** Off by default. */
  readonly consoleLogin?: boolean;
  /** The longest session, in seconds, up to 43,200. */
  readonly sessionDuration?: number;
  readonly tags?: Readonly<Record<string, string>>;
  readonly permissionsBoundary?: ManagedPolicy;
}

type Existing = { readonly roleId: string } | { readonly roleName: string };

const ROLE_PROPS = [
  ...["assumedBy", "externalIds", "conditions", "trustPolicy", "name", "description"],
  ...["consoleLogin", "sessionDuration", "tags", "permissionsBoundary"],
];

function externalIdCondition(ids: readonly string[], principals: readonly Principal[]): Condition {
  if (!principals.some(({ type }) => type === "qcs")) {
    throw new CamError(
      "externalIds apply to accounts and users, and assumedBy has none; remove them, or add Principal.account(…).",
    );
  }
  for (const id of toArray(ids)) {
    if (typeof id !== "string" || !(hasOpaque(id) || /^[\w+=,.@:/-]{2,128}$/.test(id))) {
      throw new CamError(`an external id is ${quote(id)}; write 2 to 128 letters, digits and _+=,.@:/- characters.`);
    }
  }
  return Condition.stringEqual("sts:external_id", ids);
}

function trustOf({ assumedBy, externalIds, conditions = [], trustPolicy }: RoleProps): PolicyDocument {
  if (trustPolicy !== undefined) {
    if (assumedBy === undefined && externalIds === undefined && conditions.length === 0)
      return requireDocument("trustPolicy", trustPolicy);
    throw new CamError(
      "trustPolicy is the whole trust; leave assumedBy, externalIds and conditions out, or write them into it.",
    );
  }
  const principals = toArray(assumedBy as OneOrMany<Principal>);
  if (principals.length === 0 || !principals.every((principal) => principal instanceof Principal)) {
    throw new CamError(
      `assumedBy is ${quote(assumedBy)}; pass one or more principals, such as Principal.service("scf.qcloud.com").`,
    );
  }
  const externalId = externalIds === undefined ? [] : [externalIdCondition(externalIds, principals)];
  const trust = new PolicyDocument();
  for (const principal of principals) {
    const own = principal.type === "qcs" ? externalId : [];
    trust.allow({
      actions: [`name/${assumeAction(principal)}`],
      principals: [principal],
      conditions: [...own, ...conditions],
    });
  }
  return trust;
}

function checkSessionDuration(seconds: number | undefined): number | undefined {
  if (seconds === undefined || hasOpaque(String(seconds))) return seconds;
  if (Number.isInteger(seconds) && seconds >= 0 && seconds <= QUOTAS.sessionSeconds) return seconds;
  throw new CamError(`sessionDuration is ${quote(seconds)}; pass whole seconds from 0 to ${QUOTAS.sessionSeconds}.`);
}

/** A role, with its trust policy. */
export class Role extends BoundedIdentity {
  /** Undefined for a role that is named by its id. */
  readonly roleName?: string;
  /** Read at synth, so statements added later count. Undefined for an existing role. */
  readonly trustPolicy?: PolicyDocument;
  private knownId?: string;
  private readonly trust?: ResolvedDocument;
  private readonly resource?: DocumentResource<"cam_role">;
  private grantedAssume = false;

  /** Names a role that exists already. */
  static fromRoleId(scope: Construct, id: string, roleId: string, options: IdentityOptions = {}): Role {
    return new Role(scope, id, { ...options, [EXISTING]: { roleId } } as RoleProps);
  }

  /** Names a role that exists already. Where its id is needed, the plan fails unless exactly one role has that name. */
  static fromRoleName(scope: Construct, id: string, roleName: string, options: IdentityOptions = {}): Role {
    return new Role(scope, id, { ...options, [EXISTING]: { roleName } } as RoleProps);
  }

  constructor(scope: Construct, id: string, props: RoleProps) {
    const existing = (props as { [EXISTING]?: Existing })?.[EXISTING];
    super(scope, id, props, existing ? [] : ROLE_PROPS);
    if (existing && "roleId" in existing) {
      this.knownId = this.checking(() => checkDigits("roleId", existing.roleId));
      this.identify({ by: "role-id", value: this.knownId, created: false });
      return;
    }
    this.roleName = this.checking(() =>
      checkName(existing ? existing.roleName : (props.name ?? generatedName(this.node.path))),
    );
    this.identify({ by: "role-name", value: this.roleName, created: !existing });
    if (existing) return;

    this.trustPolicy = this.checking(() => trustOf(props));
    this.trust = new ResolvedDocument(this, this.trustPolicy);
    this.resource = this.checking(() => this.create(this.roleName!, this.trust!, props));
    this.knownId = this.resource.output("id");
    if (props.permissionsBoundary !== undefined) this.setPermissionsBoundary(props.permissionsBoundary);
  }

  /** The role's id: 19 digits, more than a JavaScript number holds. */
  get roleId(): string {
    const lookUp = (scope: Construct, id: string): CamLookup<"cam_roles"> => {
      const what = `role named ${replaceOpaque(this.roleName!, () => "…")}`;
      return new CamLookup(scope, id, "cam_roles", { name: this.roleName }, this.values.provider, {
        list: "role_list",
        what,
      });
    };
    return (this.knownId ??= childOf(this.home, "Lookup", lookUp).output("role_list[0].role_id"));
  }

  /** Lets `identity` ask to assume this role. The role's trust is left as it is, and must admit that identity's account. */
  grantAssume(identity: Identity): this {
    this.grantedAssume = true;
    return this.grantOnRole(identity, "sts:AssumeRole");
  }

  /** Lets `identity` hand this role to a service. */
  grantPass(identity: Identity): this {
    return this.grantOnRole(identity, "cam:PassRole");
  }

  /** @internal */
  protected get path(): string {
    return this.roleName === undefined ? `role/${this.roleId}` : `roleName/${this.roleName}`;
  }

  /** @internal */
  get knownPath(): string {
    return this.path;
  }

  /** @internal */
  get attachmentTarget(): AttachmentTarget {
    return { kind: "cam_role_policy_attachment", values: { role_id: this.roleId } };
  }

  /** @internal */
  protected createBoundary(policyId: string): CamResource {
    useFeature(this.values.stack, "role boundaries");
    const values = { role_id: this.roleId, policy_id: policyId };
    return new CamResource(
      this.home,
      "Boundary",
      "cam_role_permission_boundary_attachment",
      values,
      this.values.provider,
    );
  }

  /** @internal */
  protected override problems(): string[] {
    const statements = this.trust?.parts({ fresh: true })[0];
    if (!statements) return super.problems();
    if (
      this.grantedAssume &&
      !statements.some(({ effect, principals }) => effect === "allow" && principals.some(({ type }) => type === "qcs"))
    ) {
      this.annotate(
        "grantAssume has no effect, as the role trusts no account or user; add Principal.account(…) to assumedBy.",
      );
    }
    return [...this.report(lintStatements(statements, { kind: "trust" })), ...super.problems()];
  }

  private grantOnRole(identity: Identity, action: string): this {
    if (!(identity instanceof Identity))
      this.refuse(`cannot grant to ${quote(identity)}; pass a User, a Group or a Role.`);
    identity.allow({ actions: [action], resources: [this] });
    // The name is literal text, so nothing else orders the policy after the role.
    if (this.resource?.cdktfStack === identity.values.stack) identity.defaultPolicy!.waitFor(this.resource);
    return this;
  }

  private create(name: string, trust: ResolvedDocument, props: RoleProps): DocumentResource<"cam_role"> {
    const values = {
      name,
      description: checkDescription(props.description),
      console_login: checkFlag("consoleLogin", props.consoleLogin) ?? false,
      session_duration: checkSessionDuration(props.sessionDuration),
      tags: checkTags(props.tags),
    };
    if (values.session_duration !== undefined) useFeature(this.values.stack, "a role's session duration");
    const resource = new DocumentResource(this, "Resource", "cam_role", values, this.values.provider, trust);
    resource.notes = this.notes;
    estateOf(this).register("role", name, this);
    const ownName = (): string => `qcs::cam::uin/${this.values.known().ownerUin}:${this.path}`;
    estateOf(this).trusts.push({ name: ownName, path: this.node.path, document: trust.document });
    return resource;
  }
}
