import { CONDITION_KEYS } from "../../catalog/condition-keys";
import { resourceTypesOf } from "../../catalog/lookup";
import { MULTIPART_ACTIONS } from "../../catalog/special-actions";
import { splitAction } from "../../language/action";
import type { ArnComponents } from "../../language/arn";
import type { Condition } from "../../language/condition";
import { appIdInPrefixForm, parseCosPath } from "../../language/cos-name";
import { quote } from "../../language/errors";
import { hasOpaque, replaceOpaque } from "../../language/opaque";
import { OPERATORS } from "../../language/operators";
import { hasVariable } from "../../language/variables";
import { problem, type Problem } from "./finding";
import { namesAction, type StatementView } from "./statement-view";

function neighbours(subject: string, prefix: string, separator: string): Problem[] {
  const stem = /(?:^|\/|%2F)([^/*]*[\p{L}\p{N}])\*$/u.exec(prefix.slice(-200))?.[1];
  if (!stem || /%2F$/i.test(stem)) return [];
  const message = `${quote(prefix)} also matches neighbours such as ${quote(`${stem}-old`)}; for one folder, end it in "${separator}*".`;
  return [problem("cos-prefix-neighbours", subject, message)];
}

function checkBucket({ account, resource }: ArnComponents, bucket: string, name: string): Problem[] {
  const owner = /^uid\/(\d+)$/.exec(account)?.[1];
  const inPath = appIdInPrefixForm(resource);
  if (hasOpaque(bucket) || hasVariable(bucket) || bucket.includes("*")) return [];
  if (inPath !== undefined && !/^\d+$/.test(inPath)) {
    return [
      problem(
        "cos-appid",
        name,
        `${quote(name)} has ${quote(inPath)} for an APPID; write "prefix//<APPID>/<bucket>/…".`,
      ),
    ];
  }
  if (bucket === "prefix") {
    return [
      problem(
        "cos-bucket-suffix",
        name,
        `${quote(name)} names no APPID; write "prefix//<APPID>/<bucket>/…".`,
        "warning",
      ),
    ];
  }
  const suffix = inPath ?? (owner && bucket.endsWith(`-${owner}`) ? owner : /-(\d{7,})$/.exec(bucket)?.[1]);
  if (suffix === undefined) {
    return [
      problem(
        "cos-bucket-suffix",
        name,
        `the bucket in ${quote(name)} lacks its APPID; write ${quote(`${bucket}-${owner ?? "<APPID>"}`)}.`,
      ),
    ];
  }
  if (owner === undefined || owner === suffix) return [];
  return [
    problem(
      "cos-appid",
      name,
      `${quote(name)} is under uid/${owner}, but the bucket's APPID is ${suffix}; write "uid/${suffix}".`,
    ),
  ];
}

export function checkCosName(arn: ArnComponents, name: string): Problem[] {
  const { bucket, key = "" } = parseCosPath(arn.resource);
  if (hasVariable(key)) {
    // Older editions of Tencent's page on variables show just this, so it is not certain to fail.
    return [
      problem(
        "misplaced-variable",
        name,
        `COS does not fill in variables in an object's key, as in ${quote(name)}; write the key out.`,
        "warning",
      ),
    ];
  }
  return [...checkBucket(arn, bucket, name), ...neighbours(name, key, "/")];
}

function checkCosCondition({ operator: name, key, values }: Condition, statement: StatementView): Problem[] {
  const { cosActions, urlEncoded } = CONDITION_KEYS.get(key) ?? {};
  const operator = OPERATORS.get(name);
  const problems: Problem[] = [];
  for (const value of values.map(String)) {
    if (urlEncoded && /[^\x21-\x7e]|\//.test(replaceOpaque(value, () => ""))) {
      problems.push(
        problem(
          "cos-unencoded-value",
          value,
          `COS compares ${key} URL-encoded, so ${quote(value)} never matches; write "/" as "%2F", and so on.`,
        ),
      );
    } else if (key === "cos:prefix" && operator?.test === "like") problems.push(...neighbours(value, value, "%2F"));
  }
  if (!cosActions || !operator || operator.family === "null" || (operator.ifExists && statement.effect === "allow"))
    return problems;
  const silent = statement.canonicalActions.filter((action) => {
    const { service, name: api } = splitAction(action);
    const isCos = service === "cos" || (action === "*" && key.startsWith("cos:"));
    return isCos && !cosActions.includes(api);
  });
  if (silent.length === 0) return problems;
  const result =
    statement.effect === "allow" ? "are never allowed" : operator.ifExists ? "are always denied" : "are never denied";
  const message = `${key} is not sent with some calls under ${silent.map(quote).join(", ")}, so those ${result}; keep the condition to ${cosActions.join(", ")}.`;
  return [...problems, problem("cos-key-not-sent", key, message)];
}

function cosKeys({ arns }: StatementView): (string | undefined)[] {
  return arns.map((arn) =>
    arn?.service === "cos" && !hasOpaque(arn.resource) ? parseCosPath(arn.resource).key : undefined,
  );
}

const isUnderPrefix = (key: string | undefined): boolean => key !== undefined && /[^*]/.test(key);

function checkScope(statement: StatementView, document: readonly StatementView[]): Problem[] {
  const keys = cosKeys(statement);
  if (keys.length === 0) return [];
  return statement.canonicalActions.flatMap((action) => {
    const type = resourceTypesOf(action)?.[0];
    if (type === "cos:object" && keys.every((key) => key === "")) {
      return [
        problem(
          "wrong-resource-type",
          action,
          `${quote(action)} acts on objects, but the statement names only the bucket; end the name in "/*" or a key.`,
        ),
      ];
    }
    // Tencent's guide grants ListMultipartUploads on the key prefix, as part of an upload.
    if (type !== "cos:bucket" || action === "cos:ListMultipartUploads" || !keys.every(isUnderPrefix)) return [];
    const onBucket = (other: StatementView): boolean =>
      other.effect === statement.effect && namesAction(other, action) && !cosKeys(other).every(isUnderPrefix);
    if (document.some(onBucket)) return [];
    const fix = action === "cos:GetBucket" ? ", with a cos:prefix condition to limit the listing" : "";
    return [
      problem(
        "cos-bucket-action-on-prefix",
        action,
        `${quote(action)} acts on the bucket, but the statement names only keys in it; name "<bucket>/*"${fix}.`,
      ),
    ];
  });
}

function checkMultipart(statement: StatementView, document: readonly StatementView[]): Problem[] {
  if (statement.effect !== "allow") return [];
  const multipart = ["cos:InitiateMultipartUpload", "cos:UploadPart", "cos:CompleteMultipartUpload"];
  const started = multipart.some((action) => namesAction(statement, action));
  if (!started && !namesAction(statement, "cos:PutObject")) return [];
  const missing = MULTIPART_ACTIONS.filter(
    (action) => !document.some((other) => other.effect === "allow" && namesAction(other, action)),
  );
  if (missing.length === 0) return [];
  const message = `SDKs upload large files in parts, which fails without ${missing.join(", ")}; add them.`;
  return [problem("cos-multipart", statement.resources.join(", "), message, started ? "warning" : "note")];
}

export function checkCosStatement(statement: StatementView, document: readonly StatementView[]): Problem[] {
  const byCondition = statement.conditions.flatMap((condition) => checkCosCondition(condition, statement));
  if (!statement.canonicalActions.some((action) => action.startsWith("cos:"))) return byCondition;
  return [...byCondition, ...checkScope(statement, document), ...checkMultipart(statement, document)];
}
