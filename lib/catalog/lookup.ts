/** Questions about the tables. Each index is built when it is first needed. */
import { ACTION_LEVELS } from "./action-levels";
import { ACTION_NAMES } from "./action-names";
import { RESOURCE_TYPES, type ResourceType } from "./resource-types";
import { DOCUMENTED_SERVICES } from "./services";
import { words } from "./words";

function perService<T>(known: object, build: (service: string) => T): (service: string) => T | undefined {
  const cache = new Map<string, T>();
  return (service) => {
    if (!cache.has(service) && Object.hasOwn(known, service)) cache.set(service, build(service));
    return cache.get(service);
  };
}

/** The API names known in a service. Only that service's list is loaded. */
export const actionNamesOf = perService(
  ACTION_NAMES,
  (service): ReadonlySet<string> => new Set(ACTION_NAMES[service as keyof typeof ACTION_NAMES]()),
);

const levelsOf = perService(ACTION_LEVELS, (service) => {
  const groups = Object.entries(ACTION_LEVELS[service]!);
  return new Map(groups.flatMap(([types, names]) => words(names).map((name) => [`${service}:${name}`, types])));
});

function levelOf(action: string): string | undefined {
  return levelsOf(action.slice(0, action.indexOf(":")))?.get(action);
}

/** True for a canonical action that only the resource `*` grants. */
export function isOperationLevel(action: string): boolean {
  return levelOf(action) === "*";
}

export function operationLevelActions(): string[] {
  return Object.entries(ACTION_LEVELS).flatMap(([service, levels]) =>
    levels["*"] ? words(levels["*"]).map((name) => `${service}:${name}`) : [],
  );
}

/** The `service:prefix` types that a canonical action is documented to take. */
export function resourceTypesOf(action: string): string[] | undefined {
  const types = levelOf(action);
  return types === undefined || types === "*" || types === "?" ? undefined : types.split(" ");
}

let prefixes: Map<string, Map<string, string>> | undefined;

/** For each service, what its names' last segments are known to start with, and the main spelling of each. */
export function resourcePrefixes(): ReadonlyMap<string, ReadonlyMap<string, string>> {
  if (prefixes) return prefixes;
  const found = new Map([["ci", new Map([["bucket", "bucket"]])]]);
  const add = (service: string, path: string, main = path): void => {
    const known = found.get(service) ?? new Map<string, string>();
    const [prefix = "", mainPrefix = ""] = [path, main].map((text) => text.split("/")[0]);
    if (!known.has(prefix)) found.set(service, known.set(prefix, mainPrefix));
  };
  const rows = Object.values<ResourceType>(RESOURCE_TYPES).map(({ template, also = [] }) => ({
    segments: template.split(":"),
    also,
  }));
  for (const { segments } of rows) add(segments[2]!, segments[5]!);
  for (const { segments, also } of rows) for (const path of also) add(segments[2]!, path, segments[5]);
  for (const type of Object.values(ACTION_LEVELS).flatMap((levels) => Object.keys(levels).flatMap(words))) {
    const [service = "", prefix] = type.split(":");
    if (prefix && service !== "cos") add(service, prefix);
  }
  return (prefixes = found);
}

let services: Set<string> | undefined;

export function knownServices(): ReadonlySet<string> {
  return (services ??= new Set([...Object.keys(ACTION_NAMES), ...DOCUMENTED_SERVICES, ...resourcePrefixes().keys()]));
}
