import type { ResourceTypeName } from "./resource-types";
import { words } from "./words";

export interface Grant {
  /** Names within the resource's own service. */
  readonly actions: string;
  /** Also name what lies under the resource, `<name>/*`. */
  readonly withChildren?: true;
  readonly note?: string;
}

/**
 * The key `Read` makes the method `grantRead`. These lists are public API: adding an action widens every stack that
 * upgrades. Each action is one that the product's CAM page, or a sample policy on it, pairs with this type.
 * `Write` never deletes, changes permissions or makes credentials.
 */
export const GRANTS: Partial<Record<ResourceTypeName, Readonly<Record<string, Grant>>>> = {
  TcaplusCluster: {
    Read: { actions: "DescribeClusters" },
    Write: { actions: "ModifyClusterName" },
    Delete: { actions: "DeleteCluster" },
  },
  TcaplusTableGroup: {
    Read: { actions: "DescribeTableGroups" },
    Write: { actions: "ModifyTableGroupName" },
    Delete: { actions: "DeleteTableGroup" },
  },
  TcaplusTable: {
    Read: { actions: "DescribeTables DescribeTablesInRecycle" },
    Write: { actions: "ModifyTableMemos ModifyTableQuotas ModifyTables RecoverRecycleTables" },
    Delete: { actions: "ClearTables DeleteTables" },
  },
  TcvDashboard: {
    Read: { actions: "DescribeDataVisuals DescribeMigrateRecords DescribePublishRecords" },
    Write: { actions: "CopyDataVisual ModifyDataVisual RecoverDataVisuals" },
    Delete: { actions: "DeleteDataVisuals" },
    Publish: { actions: "PublishDataVisual", note: "Publishing changes who can see the dashboard." },
    AccessTokens: { actions: "CreateAccessId CreateAccessToken DeleteAccessId DeleteAccessToken" },
  },
  CvmInstance: {
    Read: { actions: "DescribeInstanceInternetBandwidthConfigs DescribeInstances" },
    Write: { actions: "RebootInstances StartInstances StopInstances" },
    Delete: { actions: "TerminateInstances" },
  },
  CvmVolume: {
    Read: { actions: "DescribeDiskOperationLogs DescribeDisks" },
    Write: { actions: "ModifyDiskAttributes ResizeDisk" },
    Delete: { actions: "TerminateDisks" },
  },
  CdbInstance: {
    Read: {
      actions: `DescribeBackupConfig DescribeDBInstanceCharset DescribeDBInstanceConfig DescribeDatabases
        DescribeInstanceParamRecords DescribeInstanceParams DescribeRoGroups DescribeTables DescribeTimeWindow`,
      note: "Backups and logs, which come with download links, are left out.",
    },
    Write: {
      actions:
        "AddTimeWindow CreateBackup ModifyDBInstanceName ModifyInstanceParam ModifyTimeWindow RestartDBInstances",
    },
    Delete: { actions: "IsolateDBInstance OfflineDBInstances" },
  },
  RedisInstance: {
    Read: {
      actions: `DescribeAutoBackupConfig DescribeInstanceBackups DescribeInstanceParamRecords DescribeInstanceParams
        DescribeInstanceShards DescribeInstances DescribeSlowLog`,
    },
    Write: { actions: "ManualBackupInstance ModifyInstance ModifyInstanceParams" },
    Delete: { actions: "CleanUpInstance ClearInstance DestroyPostpaidInstance DestroyPrepaidInstance" },
  },
  ClsLogset: {
    Read: { actions: "DescribeLogsets" },
    Write: { actions: "ModifyLogset" },
    Delete: { actions: "DeleteLogset" },
  },
  ClsTopic: {
    Read: { actions: "DescribeIndex DescribeLogContext DescribeLogHistogram DescribeTopics SearchLog" },
    Write: { actions: "pushLog", note: "Tencent shows the newer `cls:UploadLog` only on `*`, so it is left out." },
    Delete: { actions: "DeleteTopic" },
  },
  ScfFunction: {
    Read: { actions: "GetFunction GetFunctionLogs ListVersion" },
    Write: { actions: "SetTrigger UpdateFunction", note: "Whoever changes a function's code acts with its role." },
    Delete: { actions: "DeleteFunction" },
    Invoke: { actions: "InvokeFunction" },
  },
  KmsKey: {
    Read: { actions: "DescribeKey GetKeyRotationStatus" },
    Write: { actions: "UpdateAlias UpdateKeyDescription" },
    Encrypt: { actions: "Encrypt GenerateDataKey" },
    Decrypt: { actions: "Decrypt" },
  },
  SsmSecret: {
    Read: { actions: "DescribeSecret GetSecretValue ListSecretVersionIds", note: "It reads the secret's value." },
    Write: { actions: "PutSecretValue UpdateDescription UpdateSecret" },
    Delete: { actions: "DeleteSecret DeleteSecretVersion DisableSecret" },
  },
  TcrInstance: {
    Read: { actions: "DescribeInstanceStatus DescribeInstances" },
    Login: { actions: "CreateInstanceToken", note: "It makes the credentials for `docker login`." },
  },
  TcrNamespace: {
    Read: { actions: "DescribeNamespaces" },
    Delete: { actions: "DeleteNamespace" },
  },
  TcrRepository: {
    Read: {
      actions: "DescribeImages DescribeRepositories PullRepository",
      withChildren: true,
      note: "As in Tencent's samples it also names `<repository>/*`, which takes in repositories nested under this one.",
    },
    Write: {
      actions: "ModifyRepository PushRepository",
      note: "`PushRepository` is named in TCR's API reference; that it takes a repository is inferred.",
    },
    Delete: { actions: "DeleteRepository" },
  },
};

/** `list` and `bucket` are checked against the bucket; the others against keys. */
export const COS_GRANTS = {
  Read: words("cos:GetObject cos:HeadObject"),
  Write: words(`cos:AbortMultipartUpload cos:AppendObject cos:CompleteMultipartUpload cos:InitiateMultipartUpload
    cos:ListMultipartUploads cos:ListParts cos:PostObject cos:PutObject cos:UploadPart`),
  Delete: words("cos:DeleteObject"),
  list: words("cos:GetBucket"),
  bucket: words("cos:HeadBucket"),
} as const;
