import { canonicalAction } from "../../language/action";
import { globMatches } from "../glob";
import { isUnread, type Item } from "./items";
import { variations } from "./variations";
import type { ExampleRequest } from "./witness";

/** `equal` and `narrower` promise that no request gains access. */
export type ComparisonVerdict = "equal" | "narrower" | "broader" | "incomparable" | "unknown";

export interface Example {
  readonly request: ExampleRequest;
  /** The policies whose changed statements the request meets. */
  readonly policies: readonly string[];
  /** The wildcards in those statements that cover the action: the change is wider than this one call. */
  readonly patterns?: readonly string[];
}

/** A gain that could not be confirmed or ruled out. */
export interface Doubt extends Partial<Example> {
  readonly reason: string;
}

export interface SideComparison {
  readonly verdict: ComparisonVerdict;
  readonly gained: readonly Example[];
  readonly lost: readonly Example[];
  readonly doubts: readonly Doubt[];
}

const MOST_EXAMPLES = 20;
const MOST_VARIATIONS = 80;
const MOST_GUESSES = 1_000;

interface Entry {
  readonly request: ExampleRequest;
  readonly causes: readonly Item[];
  /** Whether a request changes in the same way as the example's. */
  readonly confirms: (request: ExampleRequest) => boolean;
}

export function policiesOf(causes: readonly Item[]): string[] {
  return [...new Set(causes.flatMap(({ policy }) => policy || []))];
}

function exampleOf(request: ExampleRequest, causes: readonly Item[]): Example {
  // A confirmed request says nothing about a policy that cannot be read, which keeps a doubt of its own.
  const read = causes.filter((item) => item.policy !== "" && !isUnread(item));
  const patterns = read
    .flatMap(({ statement }) => statement.actions.map(canonicalAction))
    .filter((pattern) => pattern.includes("*") && globMatches(pattern, request.action));
  const policies = policiesOf(read.length > 0 ? read : causes);
  return patterns.length > 0 ? { request, policies, patterns: [...new Set(patterns)] } : { request, policies };
}

/** For each changed statement, the example that involves the fewest others. */
class Examples {
  private readonly byStatement = new Map<string, Entry>();

  get isEmpty(): boolean {
    return this.byStatement.size === 0;
  }

  wants(causes: readonly Item[]): boolean {
    const room = this.byStatement.size < 2 * MOST_EXAMPLES ? Infinity : 0;
    return causes.some(({ key }) => causes.length < (this.byStatement.get(key)?.causes.length ?? room));
  }

  add(entry: Entry): void {
    for (const { key } of entry.causes) {
      if (entry.causes.length < (this.byStatement.get(key)?.causes.length ?? Infinity))
        this.byStatement.set(key, entry);
    }
  }

  /** One example for each statement, and then its other actions and resources. */
  list(): Example[] {
    const entries = [...new Set(this.byStatement.values())].slice(0, MOST_EXAMPLES);
    const firsts = entries.map(({ request, causes }) => exampleOf(request, causes));
    const examples = [...new Map(firsts.map((example) => [JSON.stringify(example), example])).values()];
    const tried = new Set(examples.map(({ request }) => JSON.stringify(request)));
    for (const { request: first, causes, confirms } of entries) {
      for (const cause of causes.filter(({ layer }) => layer !== "boundary")) {
        for (const request of variations(first, cause.statement)) {
          if (examples.length >= MOST_EXAMPLES + MOST_VARIATIONS || tried.size > MOST_GUESSES) return examples;
          if (tried.size < tried.add(JSON.stringify(request)).size && confirms(request))
            examples.push(exampleOf(request, [cause]));
        }
      }
    }
    return examples;
  }
}

/** What a search has found so far, and the verdict that follows from it. */
export class Findings {
  readonly gained = new Examples();
  readonly lost = new Examples();
  readonly doubts = new Map<string, Doubt>();
  mayLose = false;
  unfinished = false;

  doubt(reason: string, example?: Partial<Example>): void {
    const key = `${reason} ${example?.policies}`;
    if (!this.doubts.has(key) && this.doubts.size < MOST_EXAMPLES) this.doubts.set(key, { reason, ...example });
  }

  result(): SideComparison {
    const [gained, lost] = [this.gained.list(), this.lost.list()];
    const explained = new Set(gained.flatMap(({ policies }) => policies));
    const isNews = ({ policies }: Doubt): boolean =>
      gained.length === 0 || !policies?.every((policy) => explained.has(policy));
    const doubts = [...this.doubts.values()].filter(isNews);
    if (gained.length > 0 && lost.length > 0) return { verdict: "incomparable", gained, lost, doubts };
    if (gained.length > 0 && !this.unfinished) return { verdict: "broader", gained, lost, doubts };
    if (this.doubts.size > 0) return { verdict: "unknown", gained, lost, doubts };
    return { verdict: this.mayLose ? "narrower" : "equal", gained, lost, doubts };
  }
}
