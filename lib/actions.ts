import { ACTION_NAMES } from "./catalog/action-names";

/** Every known action, by service: `ActionCatalog["cos"]["GetObject"]` is `"cos:GetObject"`. */
export type ActionCatalog = {
  readonly [Service in keyof typeof ACTION_NAMES]: {
    readonly [Name in ReturnType<(typeof ACTION_NAMES)[Service]>[number]]: `${Service}:${Name}`;
  };
};

function lazyCatalog(): ActionCatalog {
  const catalog = {};
  for (const [service, load] of Object.entries<() => readonly string[]>(ACTION_NAMES)) {
    let actions: object | undefined;
    Object.defineProperty(catalog, service, {
      enumerable: true,
      get: () => (actions ??= Object.freeze(Object.fromEntries(load().map((name) => [name, `${service}:${name}`])))),
    });
  }
  return Object.freeze(catalog) as ActionCatalog;
}

/**
 * Action names that the compiler checks, such as `Actions.tcaplusdb.DescribeTables`. Each is a plain string, under the
 * prefix that CAM uses. A service's names are loaded when it is first named.
 */
export const Actions: ActionCatalog = lazyCatalog();
