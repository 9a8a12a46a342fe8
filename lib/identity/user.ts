import type { Construct } from "constructs";
import { CamError } from "../language/errors";
import { generatedName } from "../language/generated-name";
import { checkDigits } from "../language/ids";
import { hasOpaque, replaceOpaque } from "../language/opaque";
import { Principal } from "../language/principal";
import { CamLookup, CamResource } from "../terraform/bindings";
import { childOf } from "../terraform/stack";
import { checkFlag, checkLooseName, checkTags } from "./checks";
import { estateOf } from "./estate";
import { type AttachmentTarget, BoundedIdentity, EXISTING, type IdentityOptions } from "./identity";
import type { ManagedPolicy } from "./managed-policy";

export interface UserProps extends IdentityOptions {
  /** By default it is made from the stack and the construct's path. Changing it replaces the user. */
  readonly name?: string;
  readonly remark?: string;
  /** Makes a long-lived key when the user is created, and stores it in the Terraform state. Off by default. */
  readonly apiKey?: boolean;
  /** Off by default. */
  readonly consoleLogin?: boolean;
  /** A token, such as a sensitive variable's value. Without one, CAM makes a password. Either is stored in the state. */
  readonly password?: string;
  /** Whether the user must choose a new password at the first sign-in. The provider's default is true. */
  readonly needResetPassword?: boolean;
  /** Lets Terraform destroy a user who has keys. It must have been applied before the destroy. */
  readonly forceDelete?: boolean;
  readonly email?: string;
  readonly phoneNumber?: string;
  readonly countryCode?: string;
  readonly tags?: Readonly<Record<string, string>>;
  readonly permissionsBoundary?: ManagedPolicy;
}

export interface ExistingUserOptions extends IdentityOptions {
  /** Spares a lookup where the uin is needed. That lookup puts the user's phone number and e-mail address in the state. */
  readonly uin?: string;
}

const USER_PROPS = [
  ...["name", "remark", "apiKey", "consoleLogin", "password", "needResetPassword", "forceDelete"],
  ...["email", "phoneNumber", "countryCode", "tags", "permissionsBoundary"],
];

/** A sub-user. It has no API key and no console login unless you ask. */
export class User extends BoundedIdentity {
  /** For a created user, a token, so that whatever uses it waits for the user. */
  readonly userName: string;
  /** @internal Orders a group's members. */
  readonly sortKey: string;
  private knownUin?: string;

  /** Names a user who exists already. */
  static fromUserName(scope: Construct, id: string, userName: string, options: ExistingUserOptions = {}): User {
    return new User(scope, id, { ...options, [EXISTING]: userName } as UserProps);
  }

  constructor(scope: Construct, id: string, props: UserProps = {}) {
    const existing = typeof props === "object" && props !== null && EXISTING in props;
    super(scope, id, props, existing ? ["uin"] : USER_PROPS);
    const given = existing ? props[EXISTING] : (props.name ?? generatedName(this.node.path));
    const name = this.checking(() => checkLooseName("the user's name", given));
    this.identify({ by: "user", value: name, created: !existing });
    const resource = existing ? undefined : this.checking(() => this.create(name, props));
    const { uin } = props as ExistingUserOptions;
    this.userName = resource?.output("name") ?? name;
    this.knownUin =
      resource?.output("uin") ?? (uin === undefined ? undefined : this.checking(() => checkDigits("uin", uin)));
    this.sortKey = hasOpaque(name) ? this.key : name;
    if (props.permissionsBoundary !== undefined) this.setPermissionsBoundary(props.permissionsBoundary);
  }

  /** The user's numeric id. For an existing user it is looked up, unless it was given. */
  get uin(): string {
    const what = `user named ${replaceOpaque(this.userName, () => "…")}`;
    const lookUp = (scope: Construct, id: string): CamLookup<"cam_users"> =>
      new CamLookup(scope, id, "cam_users", { name: this.userName }, this.values.provider, { list: "user_list", what });
    return (this.knownUin ??= childOf(this.home, "Lookup", lookUp).output("user_list[0].uin"));
  }

  /** The user, for a trust or bucket policy. */
  get principal(): Principal {
    return Principal.user(this.values.ownerUin(), this.uin);
  }

  /** @internal */
  protected get path(): string {
    return `uin/${this.uin}`;
  }

  /** @internal */
  get knownPath(): string | undefined {
    return this.knownUin && this.path;
  }

  /** @internal */
  get attachmentTarget(): AttachmentTarget {
    return { kind: "cam_user_policy_attachment", values: { user_name: this.userName } };
  }

  /** @internal */
  protected createBoundary(policyId: string): CamResource {
    const values = { target_uin: this.uin, policy_id: policyId };
    return new CamResource(
      this.home,
      "Boundary",
      "cam_user_permission_boundary_attachment",
      values,
      this.values.provider,
    );
  }

  private create(name: string, props: UserProps): CamResource<"cam_user"> {
    const { remark, password, email } = props;
    if (password !== undefined && (typeof password !== "string" || !hasOpaque(password))) {
      throw new CamError(
        "password is a literal, which would be written to the Terraform; pass a sensitive TerraformVariable's value.",
      );
    }
    if (props.apiKey && !props.forceDelete)
      this.annotate("a user who has an API key cannot be destroyed; set forceDelete: true if it ever should be.");
    const values = {
      ...{
        name,
        remark,
        password,
        email,
        phone_num: props.phoneNumber,
        country_code: props.countryCode,
        tags: checkTags(props.tags),
      },
      // The provider's own default makes a key.
      use_api: checkFlag("apiKey", props.apiKey) ?? false,
      console_login: checkFlag("consoleLogin", props.consoleLogin) ?? false,
      need_reset_password: checkFlag("needResetPassword", props.needResetPassword),
      force_delete: checkFlag("forceDelete", props.forceDelete),
    };
    estateOf(this).register("user", name, this);
    const resource = new CamResource(this, "Resource", "cam_user", values, this.values.provider);
    resource.notes = this.notes;
    return resource;
  }
}
