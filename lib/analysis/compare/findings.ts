import type { Item } from "./items";
import { variations } from "./variations";
import type { ExampleRequest } from "./witness";

/** `equal` and `narrower` promise that no request gains access. */
export type ComparisonVerdict = "equal" | "narrower" | "broader" | "incomparable" | "unknown";

export interface Example {
  readonly request: ExampleRequest;
  /** The policies whose changed statements the request meets. */
  readonly policies: readonly string[];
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
  readonly example: Example;
  readonly causes: readonly Item[];
  /** Whether a request changes in the same way as the example's. */
  readonly confirms: (request: ExampleRequest) => boolean;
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
    const examples = entries.map(({ example }) => example);
    const tried = new Set(examples.map(({ request }) => JSON.stringify(request)));
    for (const { example, causes, confirms } of entries) {
      for (const { statement, policy } of causes.filter(({ layer }) => layer !== "boundary")) {
        for (const request of variations(example.request, statement)) {
          if (examples.length >= MOST_EXAMPLES + MOST_VARIATIONS || tried.size > MOST_GUESSES) return examples;
          if (tried.size < tried.add(JSON.stringify(request)).size && confirms(request))
            examples.push({ request, policies: [policy] });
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
