import { knownServices, resourcePrefixes } from "../../catalog/lookup";
import { REGIONS, SHORT_REGIONS } from "../../catalog/regions";
import { APP_ID_SERVICES, CAM_PREFIX_OF_PRODUCT } from "../../catalog/services";
import { type ArnComponents, splitSegments } from "../../language/arn";
import { quote } from "../../language/errors";
import { nearMiss } from "../../language/near-miss";
import { hasOpaque } from "../../language/opaque";
import { misspeltService } from "./check-action";
import { checkCosName } from "./check-cos";
import { problem, type Problem, remembered } from "./finding";
import { checkFixedPart, checkFreeText } from "./placeholders";

const isRegion = (text: string): boolean => REGIONS.has(text) || SHORT_REGIONS.has(text);

function misspeltRegion(region: string): string | undefined {
  if (region === "" || region.includes("*") || hasOpaque(region) || isRegion(region)) return undefined;
  return nearMiss(region, REGIONS, 2) ?? [...REGIONS].find((known) => known.endsWith(`-${region.toLowerCase()}`));
}

function checkAccount({ service, account }: ArnComponents, name: string): Problem | undefined {
  if (account === "" || account === "uin/-1") return undefined;
  const [, kind, id = ""] = /^(ui[nd])\/([^]*)$/.exec(account) ?? [];
  const wantsAppId = APP_ID_SERVICES.has(service);
  const form = wantsAppId ? '"uid/<APPID>"' : '"uin/<root account id>"';
  if (kind === "uin" && wantsAppId) {
    const message = `${service} resources belong to an APPID, but ${quote(name)} has a uin; write ${form}.`;
    return problem("account-kind", name, message, service === "cos" ? "error" : "warning");
  }
  if (kind === "uid" && !wantsAppId && knownServices().has(service)) {
    return problem(
      "account-kind",
      name,
      `${service} resources belong to a uin, but ${quote(name)} has an APPID; write ${form}.`,
      "warning",
    );
  }
  if (/^\d+$/.test(id) || hasOpaque(account)) return undefined;
  const rule = service === "cos" && kind ? "cos-appid" : "account-format";
  if (account.includes("*")) {
    return problem(
      rule,
      name,
      `a wildcard in the account of ${quote(name)} is undocumented and may match nothing; write ${form}.`,
      "warning",
    );
  }
  return problem(rule, name, `the account in ${quote(name)} is ${quote(account)}; write ${form}, in digits.`);
}

function checkHead(arn: ArnComponents, name: string): Problem[] {
  const { projectId, service, region, account } = arn;
  const unfilled = checkFixedPart(`${projectId ?? ""}:${service}:${region}:${account}`, name);
  if (unfilled) return [unfilled];
  if (isRegion(service) && !knownServices().has(service)) {
    return [
      problem(
        "service-region-swapped",
        name,
        `${quote(name)} has a region where the service belongs; write "qcs::service:region:…".`,
      ),
    ];
  }
  const meantService =
    CAM_PREFIX_OF_PRODUCT.get(service) ?? misspeltService(service, (other) => resourcePrefixes().has(other));
  const meantRegion = misspeltRegion(region);
  return [
    projectId &&
      problem(
        "project-id",
        name,
        `${quote(name)} has the project id ${quote(projectId)}, which CAM no longer accepts; start it with "qcs::".`,
      ),
    meantService &&
      problem(
        "unknown-service",
        name,
        `${quote(service)} in ${quote(name)} is no service of CAM's; did you mean "${meantService}"?`,
      ),
    meantRegion &&
      problem(
        "unknown-region",
        name,
        `${quote(region)} in ${quote(name)} is no known region; did you mean "${meantRegion}"?`,
      ),
    checkAccount(arn, name),
  ].filter((found): found is Problem => !!found);
}

const isSoundHead = remembered((head) => {
  const [, projectId, service = "", region = "", account = ""] = splitSegments(head);
  return !/\s/.test(head) && checkHead({ projectId, service, region, account, resource: "*" }, head).length === 0;
});

const misspeltType = remembered((type): string | undefined => {
  const [service = "", prefix = ""] = type.split(":");
  const known = resourcePrefixes().get(service);
  if (!known || known.has(prefix) || prefix.includes("*") || hasOpaque(prefix)) return undefined;
  const withOrWithoutId = /id$/i.test(prefix) ? prefix.slice(0, -2) : `${prefix}id`;
  return nearMiss(prefix, known.keys(), prefix.length < 5 ? 0 : 1) ?? nearMiss(withOrWithoutId, known.keys(), 0);
});

export function typePrefix({ resource }: ArnComponents): string {
  const slash = resource.indexOf("/");
  return slash < 0 ? resource : resource.slice(0, slash);
}

function checkPath(arn: ArnComponents, name: string): Problem[] {
  const unfilled = checkFreeText(arn.resource, name);
  if (unfilled) return [unfilled];
  if (arn.service === "cos") return checkCosName(arn, name);
  const meant = misspeltType(`${arn.service}:${typePrefix(arn)}`);
  if (!meant) return [];
  return [
    problem(
      "unknown-resource-type",
      name,
      `${quote(typePrefix(arn))} in ${quote(name)} is no known type; did you mean "${meant}"?`,
    ),
  ];
}

function malformed(name: string): Problem[] {
  if (name === "*" || hasOpaque(name)) return [];
  const count = splitSegments(name).length;
  const fault =
    count < 6
      ? `has ${count} of the six segments`
      : name.startsWith("qcs:")
        ? "has an empty last segment"
        : 'does not start with "qcs:"';
  const message = `${quote(name)} ${fault}; write "*" or "qcs::service:region:account:resource".`;
  return [(count === 1 && checkFixedPart(name, name)) || problem("resource-format", name, message)];
}

export function checkResource(name: string, arn: ArnComponents | undefined): Problem[] {
  if (!arn) return malformed(name);
  const head = name.slice(0, -arn.resource.length);
  const soundHead = isSoundHead(head);
  // An object's key may really end in a space.
  if ((!soundHead && /\s/.test(head)) || (arn.resource !== arn.resource.trim() && arn.service !== "cos")) {
    return [
      checkFixedPart(head, name) ?? problem("resource-format", name, `${quote(name)} holds white space; remove it.`),
    ];
  }
  return soundHead ? checkPath(arn, name) : [...checkHead(arn, name), ...checkPath(arn, name)];
}
