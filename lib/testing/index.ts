/**
 * Jest matchers for permissions. Importing this module registers them.
 *
 * @packageDocumentation
 */
import { simulate } from "../analysis/simulate/simulator";
import type { Decision, PolicyInput, RequestContext } from "../analysis/simulate/types";
import { CamError, quote } from "../language/errors";
import { PolicyDocument } from "../language/policy-document";
import { toArray } from "../language/props";
import type { Named } from "../language/statement";

/** The matchers, on `expect(subject)`. The subject is a user, a group, a role, a document or a list of documents. */
export interface CamMatchers<Result> {
  /** Passes when the request is allowed. An `unknown` outcome fails, also under `.not`. */
  toBeAllowed(action: string, resource: string | Named, context?: RequestContext): Result;
  /** Passes when the request is denied, by a deny or for lack of an allow. An `unknown` outcome fails, also under `.not`. */
  toBeDenied(action: string, resource: string | Named, context?: RequestContext): Result;
}

/** A matcher, as `expect.extend` takes it. */
export type CamMatcher = (
  this: { readonly isNot?: boolean },
  subject: unknown,
  action: string,
  resource: string | Named,
  context?: RequestContext,
) => { pass: boolean; message: () => string };

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Jest's types can be extended in no other way.
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface Matchers<R> extends CamMatchers<R> {}
  }
}

interface Simulates {
  simulate(action: string, resource: string | Named, context?: RequestContext): Decision;
}

function decide(subject: unknown, action: string, resource: string | Named, context?: RequestContext): Decision {
  if (typeof (subject as Partial<Simulates> | undefined)?.simulate === "function")
    return (subject as Simulates).simulate(action, resource, context);
  const documents = toArray(subject);
  if (documents.length === 0 || !documents.every((document) => document instanceof PolicyDocument)) {
    throw new CamError(
      `expect() got ${quote(subject)}; pass a User, a Group, a Role, a PolicyDocument or a list of documents.`,
    );
  }
  if (documents.some(({ statements }) => statements.some(({ principals }) => principals.length > 0))) {
    throw new CamError(
      "this document has principals, so the answer depends on who asks; call simulate() with it as resourcePolicy.",
    );
  }
  return simulate({ identityPolicies: documents as readonly PolicyInput[], request: { action, resource, context } });
}

function matcher(wanted: "allowed" | "denied"): CamMatcher {
  return function (subject, action, resource, context) {
    const { outcome, explanation } = decide(subject, action, resource, context);
    const negated = this.isNot === true;
    return {
      // Jest inverts this under .not, and not knowing must fail either way.
      pass: outcome === "unknown" ? negated : (outcome === "allow") === (wanted === "allowed"),
      message: () => `Expected the request ${negated ? "not " : ""}to be ${wanted}, but the outcome is ${explanation}`,
    };
  };
}

/** For `expect.extend(matchers)`, where `expect` is not a global. */
export const matchers: { readonly toBeAllowed: CamMatcher; readonly toBeDenied: CamMatcher } = {
  toBeAllowed: matcher("allowed"),
  toBeDenied: matcher("denied"),
};

(globalThis as { expect?: { extend?: (all: object) => void } }).expect?.extend?.(matchers);
