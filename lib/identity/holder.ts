import type { Construct } from "constructs";
import type { CamResource } from "../terraform/bindings";
import { attachedTo } from "../terraform/stack";
import type { Group } from "./group";
import type { ManagedPolicy } from "./managed-policy";

/** One user, group or role in the account. Every construct of a stack that names it shares this record. */
export class Holder {
  readonly policies = new Set<ManagedPolicy>();
  readonly groups = new Map<Holder, Group>();
  readonly members = new Set<Holder>();
  boundary?: { readonly policy: ManagedPolicy; readonly attachment: CamResource };
  private readonly grants = new Set<CamResource>();

  /** `first` is the construct that named it first. */
  constructor(readonly first: Construct) {}

  /** Notes a resource that gives this identity access. It must not exist while the boundary does not. */
  grantedBy(resource: CamResource): void {
    this.grants.add(resource);
    if (this.boundary) resource.waitFor(this.boundary.attachment);
  }

  bound(policy: ManagedPolicy, attachment: CamResource): void {
    this.boundary = { policy, attachment };
    for (const resource of this.grants) resource.waitFor(attachment);
  }
}

export const holdersIn = attachedTo(() => new Map<string, Holder>());
