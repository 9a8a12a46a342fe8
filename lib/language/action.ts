/** The spelling under which equal actions compare equal: no `name/`, and `*` for `*:*`. */
export function canonicalAction(action: string): string {
  const bare = action.startsWith("name/") ? action.slice("name/".length) : action;
  return bare === "*:*" ? "*" : bare;
}

/** A set of actions that a product defines, and whose members Tencent does not publish. */
export function isActionSet(action: string): boolean {
  return action.startsWith("permid/") || action.startsWith("actionName/");
}

/** The service and API name of a canonical action. Both are empty when it has no colon. */
export function splitAction(action: string): { service: string; name: string } {
  const colon = action.indexOf(":");
  return colon < 0 ? { service: "", name: "" } : { service: action.slice(0, colon), name: action.slice(colon + 1) };
}
