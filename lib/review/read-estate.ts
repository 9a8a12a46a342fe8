import { digest } from "../language/generated-name";
import type { PolicyDocument } from "../language/policy-document";
import { type Block, Configuration, isRepeated } from "./configuration";
import { type AccountIds, Evaluator } from "./evaluator";
import { Fingerprints } from "./fingerprints";
import type { Estate, Holder, HolderKind, Placement, PolicyRecord, Unread } from "./model";
import { readPolicy } from "./read-policy";
import type { Json, StackFile } from "./synth-output";
import { unreadBlock, unreadIn } from "./unread";

export interface ReadOptions extends AccountIds {
  /** The content of presets, by name. */
  readonly presets?: ReadonlyMap<string, PolicyDocument>;
}

type IdentityKind = "user" | "group" | "role";

const SIGN_INS = { use_api: "an API key", console_login: "console login" };

class EstateReader implements Estate {
  readonly stacks: readonly string[];
  readonly holders = new Map<string, Holder>();
  readonly policies: PolicyRecord[] = [];
  readonly unread: Unread[] = [];
  readonly placements: Placement[] = [];
  private readonly fingerprints: Fingerprints;
  private readonly evaluator: Evaluator;
  private readonly definedPolicies = new Map<Block, PolicyRecord>();
  private readonly createdHolders = new Map<Block, Holder>();
  /** What the code creates, by kind, sign-in and name: how another stack can mean it without a reference. */
  private readonly byName = new Map<string, Block[]>();
  private readonly outsidePolicies = new Map<string, PolicyRecord>();

  /** Definitions are read first, so that links can refer to any of them. */
  private readonly definitions: Record<string, (block: Block) => void> = {
    cam_policy: (block) => this.definePolicy(block),
    cam_policy_by_name: (block) => this.definePolicy(block),
    organization_org_manage_policy: (block) => this.definePolicy(block),
    cam_user: (block) => this.defineIdentity(block, "user"),
    cam_group: (block) => this.defineIdentity(block, "group"),
    cam_role: (block) => this.defineIdentity(block, "role"),
    cam_role_by_name: (block) => this.defineIdentity(block, "role"),
    cos_bucket_policy: (block) => this.defineBucketPolicy(block),
  };

  private readonly links: Record<string, (block: Block) => void> = {
    cam_user_policy_attachment: (block) =>
      this.attach(block, this.identity(block, "user", "name", block.body.user_name ?? block.body.user_id)),
    cam_group_policy_attachment: (block) =>
      this.attach(block, this.identity(block, "group", "id", block.body.group_id)),
    cam_role_policy_attachment: (block) => this.attach(block, this.role(block)),
    cam_role_policy_attachment_by_name: (block) => this.attach(block, this.role(block)),
    cam_user_permission_boundary_attachment: (block) =>
      this.bound(block, this.identity(block, "user", "id", block.body.target_uin)),
    cam_role_permission_boundary_attachment: (block) => this.bound(block, this.role(block)),
    cam_group_membership: (block) => this.addMembers(block),
    organization_org_manage_policy_target: (block) => {
      const name = `${this.text(block, "target_type").toLowerCase()} ${this.text(block, "target_id")}`;
      this.attach(block, this.holder("organization target", name, block, false));
    },
  };

  constructor(
    files: readonly StackFile[],
    private readonly options: ReadOptions,
  ) {
    const stacks = files.map((file) => new Configuration(file));
    this.stacks = stacks.map(({ name }) => name);
    this.fingerprints = new Fingerprints(stacks);
    this.evaluator = new Evaluator(this.fingerprints, options);
    const blocks = stacks.flatMap((stack) => [...stack.blocks.values()]).filter((block) => !isRepeated(block));
    const readerIn = (readers: EstateReader["links"], type: string): ((block: Block) => void) | undefined =>
      type.startsWith("tencentcloud_") && Object.hasOwn(readers, type.slice(13)) ? readers[type.slice(13)] : undefined;
    for (const readers of [this.definitions, this.links])
      for (const block of blocks) readerIn(readers, block.type)?.(block);
    const isRead = (type: string): boolean => !!(readerIn(this.definitions, type) ?? readerIn(this.links, type));
    for (const stack of stacks) this.unread.push(...unreadIn(stack, isRead, this.fingerprints));

    const held = new Set([...this.holders.values()].flatMap(({ policies, boundary }) => [...policies, boundary]));
    for (const [block, policy] of this.definedPolicies) {
      if (!held.has(policy)) this.holder("policy", policy.name, block, true).policies.add(policy);
    }
  }

  idsOf({ block, created, kind }: Holder): ReturnType<Estate["idsOf"]> {
    return {
      ...this.evaluator.account(block),
      id: created ? this.evaluator.attributeOf(block, kind === "user" ? "uin" : "id") : undefined,
    };
  }

  private text(block: Block, argument: string): string {
    return this.evaluator.text(block.stack, block.body[argument]);
  }

  /** Two stacks may be deployed to two accounts, so the same name in both is two things. Bucket names are global. */
  private holder(kind: HolderKind, name: string, block: Block, created: boolean): Holder {
    const key = JSON.stringify(
      kind === "bucket" ? [kind, name] : [kind, name, block.stack.name, this.fingerprints.ofAccount(block)],
    );
    const holder = this.holders.get(key) ?? {
      key,
      kind,
      name,
      block,
      created,
      policies: new Set(),
      groups: new Set(),
      members: new Set(),
      signIns: new Map(),
    };
    this.holders.set(key, holder);
    return holder;
  }

  private nameKey(kind: string, name: string, block: Block): string {
    return JSON.stringify([kind, name, this.fingerprints.ofAccount(block)]);
  }

  private define(kind: string, name: string, block: Block, content: string): void {
    const key = this.nameKey(kind, name, block);
    this.byName.set(key, [...(this.byName.get(key) ?? []), block]);
    this.placements.push({ block, meanings: [name, content] });
  }

  private findByName(kind: string, name: string, from: Block): Block | undefined {
    const blocks = this.byName.get(this.nameKey(kind, name, from)) ?? [];
    return blocks.find(({ stack }) => stack === from.stack) ?? (blocks.length === 1 ? blocks[0] : undefined);
  }

  private definePolicy(block: Block): void {
    const name = this.text(block, "name");
    const isScp = block.type.includes("organization");
    const policy = readPolicy(this.evaluator, block, isScp ? "content" : "document", name, isScp ? "scp" : "identity");
    if (isScp && block.body.type === "TAG_POLICY") {
      this.unread.push(unreadBlock(block, "tag policies are not modelled", this.fingerprints));
      return;
    }
    this.policies.push(policy);
    this.definedPolicies.set(block, policy);
    this.define(isScp ? "scp" : "policy", name, block, policy.version);
  }

  private defineIdentity(block: Block, kind: IdentityKind): void {
    const name = this.text(block, "name");
    const holder = this.holder(kind, name, block, true);
    this.createdHolders.set(block, holder);
    if (kind === "role")
      this.guard(holder, block, readPolicy(this.evaluator, block, "document", `trust of ${name}`, "trust"));
    for (const [argument, label] of Object.entries(SIGN_INS)) {
      // The provider makes a key unless it is told not to.
      const setting = this.evaluator.text(
        block.stack,
        block.body[argument] ?? (kind === "user" && argument === "use_api"),
      );
      if (setting !== "false") holder.signIns.set(label, setting);
    }
    this.define(kind, name, block, name);
  }

  private defineBucketPolicy(block: Block): void {
    const name = this.text(block, "bucket");
    this.guard(
      this.holder("bucket", name, block, false),
      block,
      readPolicy(this.evaluator, block, "policy", `policy of ${name}`, "bucket"),
    );
    this.placements.push({ block, meanings: [name] });
  }

  private guard(holder: Holder, block: Block, policy: PolicyRecord): void {
    this.policies.push(policy);
    holder.guard = this.alone(holder.guard, policy, block);
  }

  /** CAM keeps one boundary, and COS one policy. Of two, the last to be applied wins, and nobody can say which. */
  private alone(earlier: PolicyRecord | undefined, policy: PolicyRecord, block: Block): PolicyRecord {
    if (!earlier || earlier.version === policy.version) return policy;
    this.unread.push(
      unreadBlock(block, "another resource sets the same thing, and each overwrites the other", this.fingerprints),
    );
    return {
      name: `${earlier.name} or ${policy.name}`,
      kind: policy.kind,
      version: digest(earlier.version + policy.version),
    };
  }

  private role(block: Block): Holder {
    const { role_id: id, role_name: name } = block.body;
    return id === undefined ? this.identity(block, "role", "name", name) : this.identity(block, "role", "id", id);
  }

  private identity(from: Block, kind: IdentityKind, by: "name" | "id", value: Json | undefined): Holder {
    const target = this.evaluator.target(from.stack, value)?.block;
    const created = target && this.createdHolders.get(target);
    // A user is attached by name, in whichever account the attachment's own provider reaches.
    const sameAccount =
      target &&
      (target.stack !== from.stack || this.fingerprints.ofAccount(target) === this.fingerprints.ofAccount(from));
    if (created?.kind === kind && sameAccount) return created;
    const lookedUp = target?.type === `data.tencentcloud_cam_${kind}s` && target.body.name !== undefined;
    const text = lookedUp ? this.text(target, "name") : this.evaluator.text(from.stack, value);
    if (by === "id" && !lookedUp) return this.holder(kind, `#${text}`, from, false);
    const namesake = this.findByName(kind, text, from);
    return namesake ? this.createdHolders.get(namesake)! : this.holder(kind, text, from, false);
  }

  private policy(from: Block): PolicyRecord {
    const byName = from.body.policy_id === undefined;
    const value = byName ? from.body.policy_name : from.body.policy_id;
    const target = this.evaluator.target(from.stack, value)?.block;
    const lookedUp = target?.type === "data.tencentcloud_cam_policies" && target.body.name !== undefined;
    const text = lookedUp ? this.text(target, "name") : this.evaluator.text(from.stack, value);
    const mayBeCustom = byName || (lookedUp && target.body.type !== 2);
    const defined =
      this.definedPolicies.get(target!) ??
      this.definedPolicies.get((mayBeCustom && this.findByName("policy", text, from)) as Block);
    if (defined) return defined;
    const name = byName || lookedUp ? text : `policy #${text}`;
    if (!this.outsidePolicies.has(name)) {
      this.outsidePolicies.set(name, {
        name,
        kind: "identity",
        version: digest(name),
        document: this.options.presets?.get(name),
      });
    }
    return this.outsidePolicies.get(name)!;
  }

  private attach(block: Block, holder: Holder): void {
    const policy = this.policy(block);
    holder.policies.add(policy);
    this.placements.push({ block, meanings: [holder.key + policy.name] });
  }

  private bound(block: Block, holder: Holder): void {
    holder.boundary = this.alone(holder.boundary, this.policy(block), block);
    this.placements.push({ block, meanings: [holder.key] });
  }

  private addMembers(block: Block): void {
    const group = this.identity(block, "group", "id", block.body.group_id);
    const names = block.body.user_names ?? block.body.user_ids ?? [];
    if (!Array.isArray(names))
      this.unread.push(unreadBlock(block, "its members are computed by Terraform", this.fingerprints));
    for (const name of Array.isArray(names) ? names : [names]) {
      const user = this.identity(block, "user", "name", name);
      user.groups.add(group);
      group.members.add(user);
    }
    this.placements.push({ block, meanings: [group.key] });
  }
}

export function readEstate(files: readonly StackFile[], options: ReadOptions = {}): Estate {
  return new EstateReader(files, options);
}
