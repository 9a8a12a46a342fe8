import { printable } from "../../language/errors";
import type { EstateReport, IdentityReport, ReportedPolicy } from "../../review/report";
import { accessGraph } from "./graph";
import { bullets, code, fitComment, folded, htmlCode, prose } from "./markdown";
import { count, describeStatement, type Literal } from "./words";

interface Entry {
  readonly title: string;
  readonly statements: readonly string[];
}

function entries(identity: IdentityReport, literal: Literal): Entry[] {
  const { kind, groups, members, policies, boundary, resourcePolicy, existing } = identity;
  const entry = (title: string, { statements }: ReportedPolicy): Entry => ({
    title: statements ? title : `${title}: its content is not known`,
    statements: (statements ?? []).map((statement) => `${statement.effect} ${describeStatement(statement, literal)}`),
  });
  const facts = [
    ...(existing ? ["exists outside this code, and may hold more"] : []),
    ...(groups.length > 0 ? [`member of ${groups.map(literal).join(", ")}`] : []),
    ...(members.length > 0 ? [`members: ${members.map(literal).join(", ")}`] : []),
    ...(kind === "policy" ? ["attached to nothing in this code"] : []),
    ...(policies.length === 0 && kind !== "bucket" ? ["holds no policy"] : []),
  ];
  return [
    ...facts.map((title) => ({ title, statements: [] })),
    ...(resourcePolicy ? [entry(kind === "role" ? "trust policy" : "bucket policy", resourcePolicy)] : []),
    ...policies.map((policy) =>
      entry(
        `policy ${literal(policy.name)}${policy.group === undefined ? "" : `, through group ${literal(policy.group)}`}`,
        policy,
      ),
    ),
    ...(boundary ? [entry(`limited by boundary ${literal(boundary.name)}`, boundary)] : []),
  ];
}

function summary({ identities, notAnalysed }: EstateReport): string {
  const kinds = [...new Set(identities.map(({ kind }) => kind))].map((kind) => {
    const number = identities.filter((identity) => identity.kind === kind).length;
    return kind === "policy" ? count(number, "unattached policy", "unattached policies") : count(number, kind);
  });
  return `${kinds.join(", ") || "No identity or policy"}${notAnalysed.length > 0 ? `; ${notAnalysed.length} not analysed` : ""}.`;
}

export function reportAsText(report: EstateReport): string {
  const identities = report.identities.map((identity) => [
    printable(`${identity.kind} ${identity.name} (stack ${identity.stack})`),
    ...entries(identity, printable).flatMap(({ title, statements }) => [
      `  ${title}`,
      ...statements.map((statement) => `    ${statement}`),
    ]),
  ]);
  const unread = report.notAnalysed.map(({ stack, address, reason }) => printable(`  ${stack}/${address}: ${reason}`));
  return [[summary(report)], ...identities, ...(unread.length > 0 ? [["Not analysed", ...unread]] : [])]
    .map((block) => block.join("\n"))
    .join("\n\n");
}

export function reportAsMarkdown(report: EstateReport): string {
  const unread = report.notAnalysed.map(
    ({ stack, address, reason }) => `${code(`${stack}/${address}`)}: ${prose(reason)}`,
  );
  const details = report.identities.map((identity) => {
    const nested = entries(identity, code).map(({ title, statements }) =>
      statements.length > 0 ? `${title}\n${bullets(statements).replace(/^/gm, "  ")}` : title,
    );
    return folded(`${identity.kind} ${htmlCode(identity.name)} in ${htmlCode(identity.stack)}`, bullets(nested));
  });
  return fitComment([
    `### Who can do what\n\n${summary(report)}`,
    ...(report.identities.length > 0 ? [accessGraph(report)] : []),
    ...(unread.length > 0 ? [folded(`Not analysed (${unread.length})`, bullets(unread))] : []),
    ...details,
  ]);
}
