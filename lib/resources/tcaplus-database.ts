import { Construct } from "constructs";
import { resourceTypesOf } from "../catalog/lookup";
import type { Identity } from "../identity/identity";
import { canonicalAction } from "../language/action";
import { at, CamError, quote } from "../language/errors";
import { refuseUnknownProps } from "../language/props";
import { TcaplusClusterResource, TcaplusTableGroupResource, TcaplusTableResource } from "./generated";
import { refuseOperationLevel, type ResourceProps } from "./typed-resource";

export interface TcaplusDatabaseProps extends ResourceProps {
  readonly clusterId: string;
  /** By default, every table group of the cluster. */
  readonly tableGroupIds?: readonly string[];
  /** The instance id of each table. A table's name holds no cluster, so tables cannot be matched by cluster. */
  readonly tableIds: readonly string[];
}

type Part = TcaplusClusterResource | TcaplusTableGroupResource | TcaplusTableResource;

/** A cluster with its table groups and named tables. TcaplusDB does not cascade, so a grant must name all three. */
export class TcaplusDatabase extends Construct {
  readonly cluster: TcaplusClusterResource;
  readonly tableGroups: readonly TcaplusTableGroupResource[];
  readonly tables: readonly TcaplusTableResource[];

  constructor(scope: Construct, id: string, props: TcaplusDatabaseProps) {
    super(scope, id);
    at(this, () => {
      refuseUnknownProps(props, ["clusterId", "tableGroupIds", "tableIds", "region", "ownerUin", "provider"]);
      if (!Array.isArray(props.tableIds) || props.tableIds.includes("*")) {
        throw new CamError(
          `tableIds is ${Array.isArray(props.tableIds) ? '"*"' : quote(props.tableIds)}. A table's name holds no cluster id, so no pattern ` +
            `means "this cluster's tables", and "*" would reach every cluster's; list the id of each table.`,
        );
      }
    });
    const { clusterId, tableGroupIds = ["*"], tableIds, ...place } = props;
    this.cluster = new TcaplusClusterResource(this, "cluster", { ...place, clusterId });
    this.tableGroups = tableGroupIds.map(
      (tableGroupId, i) => new TcaplusTableGroupResource(this, `group${i}`, { ...place, clusterId, tableGroupId }),
    );
    this.tables = tableIds.map((tableId, i) => new TcaplusTableResource(this, `table${i}`, { ...place, tableId }));
  }

  /** The cluster, the table groups and the tables, for a statement's `resources`. */
  get resources(): readonly (TcaplusClusterResource | TcaplusTableGroupResource | TcaplusTableResource)[] {
    return [this.cluster, ...this.tableGroups, ...this.tables];
  }

  /** Allows each action on the level that it takes. An action of unknown level, or a pattern, is allowed on all three. */
  grant(identity: Identity, ...actions: string[]): this {
    const levels: Record<string, readonly Part[]> = {
      "tcaplusdb:cluster": [this.cluster],
      "tcaplusdb:tablegroup": this.tableGroups,
      "tcaplusdb:table": this.tables,
    };
    const plan = at(this, () => {
      refuseOperationLevel(actions);
      if (actions.length === 0) throw new CamError("grant got no action; pass at least one.");
      return actions.map((action) => {
        const level = resourceTypesOf(canonicalAction(String(action)))?.[0] ?? "";
        if (levels[level]?.length === 0)
          throw new CamError(`${quote(action)} takes a ${level}, and none is listed; add its id.`);
        return { action, parts: levels[level] ?? this.resources };
      });
    });
    for (const { action, parts } of plan) for (const part of parts) part.grant(identity, action);
    return this;
  }

  /** `grantRead` on the cluster, each table group and each table. */
  grantRead(identity: Identity): this {
    for (const part of this.resources) part.grantRead(identity);
    return this;
  }

  /** `grantWrite` on the cluster, each table group and each table. */
  grantWrite(identity: Identity): this {
    for (const part of this.resources) part.grantWrite(identity);
    return this;
  }

  /** `grantDelete` on each table group, each table and the cluster itself. */
  grantDelete(identity: Identity): this {
    for (const part of this.resources) part.grantDelete(identity);
    return this;
  }
}
