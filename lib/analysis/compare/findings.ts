import type { Item } from "./items";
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

/** For each changed statement, the example that involves the fewest others. */
class Examples {
  private readonly byStatement = new Map<string, { example: Example; causes: number }>();

  wants(causes: readonly Item[]): boolean {
    const room = this.byStatement.size < 2 * MOST_EXAMPLES ? Infinity : 0;
    return causes.some(({ key }) => causes.length < (this.byStatement.get(key)?.causes ?? room));
  }

  add(causes: readonly Item[], example: Example): void {
    for (const { key } of causes) {
      if (causes.length < (this.byStatement.get(key)?.causes ?? Infinity))
        this.byStatement.set(key, { example, causes: causes.length });
    }
  }

  list(): Example[] {
    return [...new Set([...this.byStatement.values()].map(({ example }) => example))].slice(0, MOST_EXAMPLES);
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
