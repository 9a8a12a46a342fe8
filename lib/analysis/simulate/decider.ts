import { evaluate, type Verdict } from "./evaluate";
import { explain, findNearest, whyUnknown } from "./explain";
import { candidatesFor, findHits } from "./hits";
import { PathIndex } from "./path-index";
import { type Reading, READINGS, Readings } from "./readings";
import { type ActionFacts, checkAction, describeAction, type Question, readRequest } from "./request";
import { BUILT_IN_RULES, compileRules, type Rule, type RuleSet } from "./rules";
import type { AccessRequest, Decision, NearestStatement, PolicySet } from "./types";

const MOST_CACHED_ACTIONS = 10_000;

/** The words of a decision cost more than the decision, so they are made when they are read. */
export class ExplainedDecision implements Decision {
  readonly outcome: Decision["outcome"];
  readonly decidedBy: Decision["decidedBy"];
  readonly #rules: readonly Rule[];
  readonly #verdict: Verdict;
  readonly #question: Question;

  constructor(
    rules: readonly Rule[],
    verdict: Verdict,
    question: Question,
    readonly caveats: readonly string[],
  ) {
    this.outcome = verdict.outcome;
    const references = verdict.hits.map(({ rule }) => rule.reference);
    this.decidedBy = references.length > 1 ? [...new Set(references)] : references;
    this.#rules = rules;
    this.#verdict = verdict;
    this.#question = question;
  }

  get nearest(): NearestStatement | undefined {
    return findNearest(this.#rules, this.#verdict, this.#question);
  }

  get explanation(): string {
    return explain(this, this.#verdict, this.#question);
  }

  toJSON(): Decision {
    const { outcome, decidedBy, caveats, nearest } = this;
    const facts = { outcome, decidedBy, caveats, nearest };
    return { ...facts, explanation: explain(facts, this.#verdict, this.#question) };
  }
}

interface ActionEntry {
  readonly facts: ActionFacts;
  readonly index: PathIndex;
}

export class Decider {
  private readonly set: RuleSet;
  private readonly rules: readonly Rule[];
  private readonly byAction = new Map<string, ActionEntry>();

  constructor(policies: PolicySet) {
    this.set = compileRules(policies);
    this.rules = [...this.set.rules, ...BUILT_IN_RULES];
  }

  decide(request: AccessRequest): ExplainedDecision {
    const question = readRequest(request, (action) => this.lookUp(action).facts);
    const candidates = this.lookUp(request.action).index.near(question);
    const run = (readings: Readings): Verdict =>
      evaluate(findHits(candidates, question, readings), this.set, question, readings);
    const readings = new Readings();
    const verdict = run(readings);
    if (verdict.outcome === "unknown") {
      return new ExplainedDecision(this.rules, verdict, question, [
        ...new Set(verdict.hits.map(({ rule }) => whyUnknown(rule))),
      ]);
    }

    const changesOutcome = (flipped: readonly Reading[]): boolean =>
      (run(new Readings(flipped)).outcome === "allow") !== (verdict.outcome === "allow");
    const { consulted } = readings;
    let decisive = consulted.filter((reading) => changesOutcome([reading]));
    // Two statements can each lean on a different reading, so that neither reading decides alone.
    if (decisive.length === 0 && consulted.length > 1 && changesOutcome(consulted)) {
      decisive = consulted.reduce((needed, reading) => {
        const without = needed.filter((other) => other !== reading);
        return changesOutcome(without) ? without : needed;
      }, consulted);
    }
    return new ExplainedDecision(
      this.rules,
      verdict,
      question,
      decisive.map((id) => `${id}: ${READINGS[id]}`),
    );
  }

  private lookUp(action: string): ActionEntry {
    let entry = this.byAction.get(action);
    if (!entry) {
      const facts = describeAction(checkAction(action));
      if (this.byAction.size >= MOST_CACHED_ACTIONS) this.byAction.clear();
      this.byAction.set(action, (entry = { facts, index: new PathIndex(candidatesFor(this.rules, facts)) }));
    }
    return entry;
  }
}
