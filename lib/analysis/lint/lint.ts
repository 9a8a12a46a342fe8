import { QUOTAS } from "../../catalog/quotas";
import { canonicalAction } from "../../language/action";
import { CamError, quote } from "../../language/errors";
import { type PolicyDocument, requireDocument, type StatementSource } from "../../language/policy-document";
import { refuseUnknownProps } from "../../language/props";
import { measure } from "../../language/size";
import type { Statement } from "../../language/statement";
import type * as Checks from "./check-statements";
import { type Finding, problem, type Problem, toFinding } from "./finding";
import { POLICY_KINDS, type PolicyKind } from "./rules";

export interface LintOptions {
  /** By default `trust` or `bucket` when the document has principals and suits that kind, and otherwise `identity`. */
  readonly kind?: PolicyKind;
}

export interface StatementLintOptions extends LintOptions {
  /** A boundary grants nothing, so its wide allows are no danger. */
  readonly boundary?: boolean;
  readonly sources?: ReadonlyMap<Statement, StatementSource>;
  /** How to shorten a policy that is too long. */
  readonly wayOut?: (characters: number) => string;
}

export function inferKind(statements: readonly Statement[]): PolicyKind {
  const addressed = statements.filter(({ principals }) => principals.length > 0);
  if (addressed.length === 0) return "identity";
  const actions = addressed.flatMap((statement) => statement.actions.map(canonicalAction));
  if (actions.some((action) => action.startsWith("sts:"))) return "trust";
  if (actions.some((action) => /^c[oa]s:/.test(action))) return "bucket";
  if (addressed.every(({ resources }) => resources.length === 0)) return "trust";
  return addressed.some(({ resources }) => resources.some((name) => /^(\*|qcs::c[oa]s:)/.test(name))) &&
    actions.includes("*")
    ? "bucket"
    : "identity";
}

function checkLength(
  statements: readonly Statement[],
  kind: PolicyKind,
  wayOut: StatementLintOptions["wayOut"],
): Problem[] {
  if (statements.length === 0)
    return [problem("empty-document", undefined, "the document is empty; add a statement with allow or deny.")];
  const { characters, bytes, estimated } = measure(statements);
  const [size, limit, unit] =
    kind === "bucket"
      ? [bytes, QUOTAS.bucketPolicyBytes, "bytes"]
      : [characters, QUOTAS.policyCharacters, "characters"];
  if (size <= limit) return [];
  const documented = kind === "identity" || kind === "bucket";
  const count = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ",");
  const message =
    `the document has ${count(size)} ${unit}${estimated ? " (an estimate, since it holds tokens)" : ""}, ` +
    `over the limit of ${count(limit)}${documented ? "" : ` for CAM policies (the limit for a ${kind} policy is not published)`}; ` +
    `${wayOut?.(size) ?? "merge its statements, or split it into several policies"}.`;
  return [problem("policy-too-long", undefined, message, documented ? "error" : "warning")];
}

export function lintStatements(statements: readonly Statement[], options: StatementLintOptions): Finding[] {
  const kind = options.kind ?? inferKind(statements);
  const grants = (kind === "identity" || kind === "session") && !options.boundary;
  // The checks and their tables are most of the library, so importing it does not load them.
  const { checkStatements } = require("./check-statements") as typeof Checks;
  const findings = checkLength(statements, kind, options.wayOut).map(toFinding);
  checkStatements(statements, kind, grants, (found, statement) => {
    const source = options.sources?.get(statements[statement]!);
    const { subject = "" } = found;
    const position = source?.strings.get(subject) ?? source?.strings.get(`name/${subject}`) ?? source?.position;
    findings.push({ ...toFinding(found), statement, ...position });
  });
  return findings;
}

/** Finds what CAM would refuse, what cannot work, and what is dangerous. Tokens are never guessed at. */
export function lint(document: PolicyDocument, options: LintOptions = {}): Finding[] {
  const { statements, sources } = requireDocument("the document to lint", document);
  refuseUnknownProps(options, ["kind"]);
  if (options.kind !== undefined && !POLICY_KINDS.includes(options.kind)) {
    throw new CamError(`kind is ${quote(options.kind)}; write one of ${POLICY_KINDS.join(", ")}.`);
  }
  return lintStatements(statements, { kind: options.kind, sources });
}
