import { type RuleId, RULES } from "../../analysis/lint/rules";
import { printable } from "../../language/errors";
import type { EstateFinding } from "../../review/lint-estate";
import { count, paint } from "./words";

const COLORS = { error: "red", warning: "yellow", note: "cyan" } as const;

export function describeFinding(
  { file, line, column, construct, statement, severity, message, rule }: EstateFinding,
  color: boolean,
): string {
  const inConstruct = construct && `${construct}${statement === undefined ? "" : ` statement[${statement}]`}`;
  const place = inConstruct ?? [file, line, column].filter((part) => part !== undefined).join(":");
  return `${printable(place)}: ${paint(severity, COLORS[severity], color)}: ${printable(message)} [${rule}]`;
}

export function findingsAsText(findings: readonly EstateFinding[], color: boolean): string {
  if (findings.length === 0) return "No findings.";
  const totals = Object.keys(COLORS).map((severity) =>
    count(findings.filter((finding) => finding.severity === severity).length, severity),
  );
  return [...findings.map((finding) => describeFinding(finding, color)), "", totals.join(", ")].join("\n");
}

function uriOf(file: string): string {
  const path = file.replaceAll("\\", "/").split("/").map(encodeURIComponent).join("/");
  return path.startsWith("/") ? `file://${path}` : path;
}

export function findingsAsSarif(findings: readonly EstateFinding[]): object {
  const ids = [...new Set(findings.map(({ rule }) => rule as RuleId))];
  const rules = ids.map((id) => ({
    id,
    shortDescription: { text: RULES[id][1] },
    defaultConfiguration: { level: RULES[id][0] },
  }));
  const results = findings.map(({ rule, severity, message, file = "", line = 1, column, construct }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule as RuleId),
    level: severity,
    message: { text: construct ? `${construct}: ${message}` : message },
    locations: [
      {
        physicalLocation: { artifactLocation: { uri: uriOf(file) }, region: { startLine: line, startColumn: column } },
      },
    ],
  }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "cdktf-cam", rules } }, columnKind: "utf16CodeUnits", results }],
  };
}
