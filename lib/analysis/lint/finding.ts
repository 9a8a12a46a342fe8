import { printable } from "../../language/errors";
import { type RuleId, RULES, type Severity } from "./rules";

export interface Finding {
  readonly rule: string;
  /** `rule[offending value]`. Suppressing this id hides no finding about another value. */
  readonly id: string;
  readonly severity: Severity;
  readonly message: string;
  /** Counted from 0. */
  readonly statement?: number;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Problem {
  readonly rule: RuleId;
  /** The offending value. */
  readonly subject?: string;
  readonly message: string;
  readonly severity?: Severity;
}

export function problem(rule: RuleId, subject: string | undefined, message: string, severity?: Severity): Problem {
  return { rule, subject, message, severity };
}

export function toFinding({ rule, subject, message, severity = RULES[rule][0] }: Problem): Finding {
  return { rule, id: subject === undefined ? rule : `${rule}[${printable(subject)}]`, severity, message };
}

/** Large estates repeat a few actions and regions thousands of times. */
export function remembered<T>(check: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    if (!results.has(text)) {
      if (results.size >= 5000) results.clear();
      results.set(text, check(text));
    }
    return results.get(text)!;
  };
}
