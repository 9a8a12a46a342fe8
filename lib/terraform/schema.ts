/** The part of the provider's schema that the library writes, without the `tencentcloud_` prefix. A test holds it to the real one. */
export const RESOURCES = {
  cam_policy: { takes: ["name", "document", "description", "tags"], gives: ["id"] },
  cam_user: {
    takes: [
      "name",
      "remark",
      "use_api",
      "console_login",
      "password",
      "need_reset_password",
      "force_delete",
      "email",
      "phone_num",
      "country_code",
      "tags",
    ],
    gives: ["name", "uin"],
  },
  cam_group: { takes: ["name", "remark"], gives: ["id"] },
  cam_role: { takes: ["name", "document", "description", "console_login", "session_duration", "tags"], gives: ["id"] },
  cam_group_membership: { takes: ["group_id", "user_names"], gives: [] },
  cam_user_policy_attachment: { takes: ["user_name", "policy_id"], gives: [] },
  cam_group_policy_attachment: { takes: ["group_id", "policy_id"], gives: [] },
  cam_role_policy_attachment: { takes: ["role_id", "policy_id"], gives: [] },
  cam_user_permission_boundary_attachment: { takes: ["target_uin", "policy_id"], gives: [] },
  cam_role_permission_boundary_attachment: { takes: ["role_id", "policy_id"], gives: [] },
  cos_bucket_policy: { takes: ["bucket", "policy"], gives: [] },
  organization_org_manage_policy: { takes: ["name", "content", "type", "description"], gives: ["policy_id"] },
  organization_org_manage_policy_target: { takes: ["target_id", "target_type", "policy_id", "policy_type"], gives: [] },
} as const;

export const DATA_SOURCES = {
  user_info: { takes: [], gives: ["owner_uin", "app_id"] },
  cam_policies: { takes: ["name", "type", "scope", "key_word"], gives: ["policy_list[0].policy_id"] },
  cam_users: { takes: ["name"], gives: ["user_list[0].uin"] },
  cam_groups: { takes: ["name"], gives: ["group_list[0].group_id"] },
  cam_roles: { takes: ["name"], gives: ["role_list[0].role_id"] },
  kms_describe_keys: { takes: ["key_ids"], gives: ["key_list[0].creator_uin"] },
  ssm_secrets: { takes: ["secret_name"], gives: ["secret_list"] },
} as const;

export type ResourceKind = keyof typeof RESOURCES;
export type DataSourceKind = keyof typeof DATA_SOURCES;
