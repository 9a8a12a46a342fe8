/** The variables that CAM fills in for each request, in a name's last segment and in condition values. */
export const PolicyVariable = Object.freeze({
  /** The caller's uin. */
  UIN: "${uin}",
  /** The uin of the caller's root account. */
  OWNER_UIN: "${owner_uin}",
  /** The APPID of the caller's root account. */
  APP_ID: "${app_id}",
} as const);

export type VariableName = "uin" | "owner_uin" | "app_id";

const VARIABLES = /\$\{(uin|owner_uin|app_id)\}/g;

export function hasVariable(text: string): boolean {
  return text.includes("${") && text.search(VARIABLES) >= 0;
}

export function replaceVariables(text: string, valueOf: (name: VariableName) => string): string {
  return text.replace(VARIABLES, (_, name: VariableName) => valueOf(name));
}
