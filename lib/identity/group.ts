import { TerraformResource } from "cdktf";
import type { Construct } from "constructs";
import { quote } from "../language/errors";
import { generatedName } from "../language/generated-name";
import { checkDigits } from "../language/ids";
import { hasOpaque, replaceOpaque } from "../language/opaque";
import { CamLookup, CamResource } from "../terraform/bindings";
import { attachedTo, childOf } from "../terraform/stack";
import { checkLooseName } from "./checks";
import { estateOf } from "./estate";
import type { Holder } from "./holder";
import { type AttachmentTarget, EXISTING, Identity, type IdentityOptions } from "./identity";
import { User } from "./user";

export interface GroupProps extends IdentityOptions {
  /** By default it is made from the stack and the construct's path. */
  readonly name?: string;
  readonly remark?: string;
}

type Existing = { readonly groupId: string } | { readonly groupName: string };

const membersOf = attachedTo(() => new Map<Holder, User>());

/** Not the framework's `DataResource`, which runs Terraform during synth to check its version. */
function replacedOnChange(scope: Construct, groupId: string): TerraformResource {
  const trigger = new TerraformResource(scope, "MembersTrigger", { terraformResourceType: "terraform_data" });
  trigger.addOverride("triggers_replace", groupId);
  return trigger;
}

/** A user group. */
export class Group extends Identity {
  /** The group's numeric id. */
  readonly groupId: string;
  private readonly resource?: CamResource<"cam_group">;

  /** Names a group that exists already. */
  static fromGroupId(scope: Construct, id: string, groupId: string, options: IdentityOptions = {}): Group {
    return new Group(scope, id, { ...options, [EXISTING]: { groupId } } as GroupProps);
  }

  /** Looks up a group that exists already. The plan fails unless exactly one has that name. */
  static fromGroupName(scope: Construct, id: string, groupName: string, options: IdentityOptions = {}): Group {
    return new Group(scope, id, { ...options, [EXISTING]: { groupName } } as GroupProps);
  }

  constructor(scope: Construct, id: string, props: GroupProps = {}) {
    const existing = (props as { [EXISTING]?: Existing })?.[EXISTING];
    super(scope, id, props, existing ? [] : ["name", "remark"]);
    if (existing && "groupId" in existing) {
      this.groupId = this.checking(() => checkDigits("groupId", existing.groupId));
      this.identify({ by: "group-id", value: this.groupId, created: false });
      return;
    }
    const given = existing ? existing.groupName : (props.name ?? generatedName(this.node.path));
    const name = this.checking(() => checkLooseName("the group's name", given));
    const { provider } = this.values;
    this.identify({ by: "group-name", value: name, created: !existing });
    if (existing) {
      const exactlyOne = { list: "group_list", what: `group named ${replaceOpaque(name, () => "…")}` };
      const lookup = childOf(
        this.home,
        "Lookup",
        (home, lookupId) => new CamLookup(home, lookupId, "cam_groups", { name }, provider, exactlyOne),
      );
      this.groupId = lookup.output("group_list[0].group_id");
      return;
    }
    this.resource = this.checking(
      () => new CamResource(this, "Resource", "cam_group", { name, remark: props.remark }, provider),
    );
    this.resource.notes = this.notes;
    this.groupId = this.resource.output("id");
    estateOf(this).register("group", name, this);
  }

  /** The Terraform resource that lists the members, for `moveFromId`. There is none before the first member. */
  get membership(): TerraformResource | undefined {
    return this.home.node.tryFindChild("Members") as TerraformResource | undefined;
  }

  /** Adds members. Members that the group has outside this stack are left alone. */
  addUser(...users: User[]): this {
    for (const user of users) {
      if (!(user instanceof User)) this.refuse(`cannot add ${quote(user)}; pass a User, such as User.fromUserName(…).`);
      if (this.values.differsFrom(user.values))
        this.refuse(`${quote(user.node.path)} is in another account; give both the same Account or provider.`);
      const membership = childOf(this.home, "Members", (scope, id) => this.createMembership(scope, id));
      const members = membersOf(membership);
      // Of two constructs for one user, the one that creates it carries the ordering.
      if (!members.has(user.holder) || user.node.defaultChild) members.set(user.holder, user);
      const sorted = [...members.values()].sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1));
      membership.values = { group_id: this.groupId, user_names: sorted.map(({ userName }) => userName) };
      user.holder.grantedBy(membership);
      user.holder.groups.set(this.holder, this);
      this.holder.members.add(user.holder);
    }
    return this;
  }

  /** @internal */
  protected get path(): string {
    return `groupid/${this.groupId}`;
  }

  /** @internal */
  get knownPath(): string {
    return this.path;
  }

  /** @internal */
  get attachmentTarget(): AttachmentTarget {
    return { kind: "cam_group_policy_attachment", values: { group_id: this.groupId } };
  }

  /** @internal */
  protected override problems(): string[] {
    if (this.holder.first === this && this.membership?.toTerraform().import) {
      this.annotate(
        "an imported membership adopts every member, and the next apply removes those not listed here; leave importFrom out.",
      );
    }
    return super.problems();
  }

  /** The provider ignores a changed `group_id`, so the membership must be replaced instead. A literal id is in its address. */
  private createMembership(scope: Construct, id: string): CamResource<"cam_group_membership"> {
    const membership = new CamResource(scope, id, "cam_group_membership", {}, this.values.provider);
    if (hasOpaque(this.groupId)) {
      membership.replacedWith = this.resource ?? replacedOnChange(scope, this.groupId);
    }
    return membership;
  }
}
