import { actionNamesOf, knownServices } from "../../catalog/lookup";
import { CAM_PREFIX_OF_PRODUCT, VPC_ACTIONS_UNDER_CVM } from "../../catalog/services";
import { canonicalAction, isActionSet, splitAction } from "../../language/action";
import { quote } from "../../language/errors";
import { nearMiss } from "../../language/near-miss";
import { hasOpaque } from "../../language/opaque";
import { problem, type Problem, remembered } from "./finding";
import { checkFixedPart } from "./placeholders";

/**
 * The service that `service` is probably a slip for. Many real three-letter prefixes are one letter apart, so for
 * those it takes more: the same letters, or that the rest of the name `fits` the other service.
 */
export function misspeltService(service: string, fits: (other: string) => boolean): string | undefined {
  if (service === "" || service.includes("*") || hasOpaque(service) || knownServices().has(service)) return undefined;
  const lower = service.toLowerCase();
  const inLowerCase = CAM_PREFIX_OF_PRODUCT.get(lower) ?? (knownServices().has(lower) ? lower : undefined);
  if (inLowerCase) return inLowerCase;
  const letters = (name: string): string => [...name.toLowerCase()].sort().join("");
  const near = [...knownServices()].filter((other) => nearMiss(service, [other]));
  return (
    near.find(fits) ??
    near.find((other) => letters(other) === letters(service)) ??
    (service.length > 3 ? near[0] : undefined)
  );
}

function misspeltName(name: string, known: ReadonlySet<string>): string | undefined {
  if (known.has(name)) return undefined;
  if (!name.includes("*")) {
    // "GetX" and "SetX" are both likely to exist.
    const alike = [...known].filter((other) => other[0]!.toLowerCase() === name[0]!.toLowerCase());
    return nearMiss(name, alike, name.length >= 20 ? 2 : 1);
  }
  const stem = /^(\w{5,})\*$/.exec(name)?.[1];
  if (!stem || [...known].some((other) => other.startsWith(stem))) return undefined;
  const stems = [...known].flatMap((other) =>
    [...other.matchAll(/\B(?=[A-Z])|$/g)].map(({ index }) => other.slice(0, index)),
  );
  const meant = nearMiss(stem, stems);
  return meant && `${meant}*`;
}

export const checkAction = remembered((written): Problem | undefined => {
  const action = canonicalAction(written);
  if (action === "*" || hasOpaque(action)) return undefined;
  const unfilled = checkFixedPart(action, written);
  if (unfilled || isActionSet(action)) return unfilled;
  if (!/^[\w*-]+:[\w*./-]+$/.test(action)) {
    const mended = action.replace(/\s/g, "").replace(/^([\w-]+)[.：]/, "$1:");
    const fix = /^[\w-]+:[\w*]+$/.test(mended) ? quote(mended) : '"service:Name", such as "cos:GetObject"';
    return problem("action-format", written, `action ${quote(written)} is malformed; write ${fix}.`);
  }

  const { service, name } = splitAction(action);
  const prefix = service === "vpc" && VPC_ACTIONS_UNDER_CVM.has(name) ? "cvm" : CAM_PREFIX_OF_PRODUCT.get(service);
  if (prefix) {
    // Under the other prefix, the same wildcard would take in that service's own actions too.
    const fix = name.includes("*") ? `name each action under "${prefix}:"` : `write "${prefix}:${name}"`;
    return problem("wrong-service-prefix", written, `CAM authorises ${quote(written)} under another prefix; ${fix}.`);
  }
  const meantService = misspeltService(service, (other) => actionNamesOf(other)?.has(name) ?? false);
  if (meantService) {
    return problem(
      "unknown-service",
      written,
      `${quote(service)} in ${quote(written)} is no known service; did you mean "${meantService}"?`,
    );
  }
  const meantName = misspeltName(name, actionNamesOf(service) ?? new Set());
  if (!meantName) return undefined;
  return problem(
    "unknown-action",
    written,
    `${quote(written)} is no known action; did you mean "${service}:${meantName}"?`,
  );
});
