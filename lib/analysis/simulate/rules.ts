import { selectsByTag } from "../../catalog/condition-keys";
import { MFA_ACTIONS } from "../../catalog/special-actions";
import { canonicalAction, isActionSet } from "../../language/action";
import { Condition } from "../../language/condition";
import { CamError, quote } from "../../language/errors";
import { PolicyDocument, requireDocument } from "../../language/policy-document";
import { toArray } from "../../language/props";
import { createStatement, type Statement } from "../../language/statement";
import { Pattern, subject } from "../glob";
import { MAYBE, NO, some, type Truth, YES } from "../truth";
import { compileCondition, type ConditionMatcher } from "./match-condition";
import { compilePrincipals, type PrincipalMatcher } from "./match-principal";
import { compileResource, type ResourceMatcher } from "./match-resource";
import type { Layer, PolicyInput, PolicySet, StatementReference } from "./types";

/** A statement, compiled, with its place among the policies. */
export class Rule {
  readonly resources: readonly ResourceMatcher[];
  readonly conditions: readonly ConditionMatcher[];
  readonly principals: PrincipalMatcher;
  readonly onEverything: boolean;
  readonly byTag: boolean;
  private readonly actions: readonly Pattern[];

  constructor(
    readonly reference: StatementReference,
    readonly statement: Statement,
    /** The level of a service control policy. */
    readonly level = 0,
  ) {
    this.actions = statement.actions.map((action) => new Pattern(canonicalAction(action)));
    this.resources = statement.resources.map((name) => compileResource(name, reference.layer === "resource"));
    this.conditions = statement.conditions.map(compileCondition);
    this.principals = compilePrincipals(statement.principals);
    this.onEverything = statement.resources.includes("*");
    this.byTag = selectsByTag(statement);
  }

  /** The rule stands for a policy whose content is not known. */
  get unread(): boolean {
    return this.reference.statement === undefined;
  }

  matchAction(action: string): Truth {
    const asked = subject(action);
    return some(this.actions, (pattern) => (isActionSet(pattern.text) ? MAYBE : pattern.match(asked)));
  }

  matchActionInAnyCase(action: string): Truth {
    const asked = subject(action.toLowerCase());
    return this.actions.some(({ text }) => new Pattern(text.toLowerCase()).match(asked) === YES) ? YES : NO;
  }
}

export interface RuleSet {
  readonly rules: readonly Rule[];
  readonly hasBoundary: boolean;
  readonly hasSession: boolean;
  readonly hasResourcePolicy: boolean;
  readonly scpLevels: number;
}

export const BUILT_IN_RULES: readonly Rule[] = [Condition.mfa(false), Condition.stringEqual("mfa", "0")].map(
  (condition, statement) =>
    new Rule(
      { layer: "built-in", policy: "CAM's MFA policy", statement, effect: "deny" },
      createStatement("deny", { actions: MFA_ACTIONS, resources: ["*"], conditions: [condition] }),
    ),
);

function rulesOf(input: PolicyInput, layer: Layer, place: string, level?: number): Rule[] {
  const named = !(input instanceof PolicyDocument) && typeof input?.name === "string";
  const policy = named ? input.name : place;
  if (named && input.document === undefined) {
    return (["allow", "deny"] as const).map(
      (effect) =>
        new Rule({ layer, policy, effect }, createStatement(effect, { actions: ["*"], resources: ["*"] }), level),
    );
  }
  return requireDocument(place, named ? input.document : input).statements.map(
    (statement, index) => new Rule({ layer, policy, statement: index, effect: statement.effect }, statement, level),
  );
}

function list<T>(label: string, items: readonly T[] | null | undefined): readonly T[] {
  if (items === undefined || items === null || Array.isArray(items)) return items ?? [];
  throw new CamError(`${label} is ${quote(items)}; pass a list.`);
}

export function compileRules(policies: PolicySet): RuleSet {
  const { resourcePolicy, boundary, sessionPolicy } = policies;
  const levels = list("serviceControlPolicies", policies.serviceControlPolicies);
  const rules = [
    ...list("identityPolicies", policies.identityPolicies).flatMap((policy, i) =>
      rulesOf(policy, "identity", `identityPolicies[${i}]`),
    ),
    ...(resourcePolicy ? rulesOf(resourcePolicy, "resource", "resourcePolicy") : []),
    ...(boundary ? rulesOf(boundary, "boundary", "boundary") : []),
    ...(sessionPolicy ? rulesOf(sessionPolicy, "session", "sessionPolicy") : []),
    ...levels.flatMap((level, i) =>
      toArray(level).flatMap((policy, j) =>
        rulesOf(policy, "scp", `serviceControlPolicies[${i}]${Array.isArray(level) ? `[${j}]` : ""}`, i),
      ),
    ),
  ];
  return {
    rules,
    hasBoundary: !!boundary,
    hasSession: !!sessionPolicy,
    hasResourcePolicy: !!resourcePolicy,
    scpLevels: levels.length,
  };
}
