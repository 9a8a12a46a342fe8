import { refuseUnknownProps } from "../../language/props";
import type * as Engine from "./decider";
import type { AccessRequest, Decision, PolicySet, SimulationInput } from "./types";

const POLICY_PROPS = ["identityPolicies", "resourcePolicy", "boundary", "serviceControlPolicies", "sessionPolicy"];

/** The engine is loaded on first use, so that synth does not pay for it. */
function compile(policies: PolicySet): Engine.Decider {
  const { Decider } = require("./decider") as typeof Engine;
  return new Decider(policies);
}

/** Policies compiled once, for many requests. Statements added to a document afterwards are not seen. */
export class Simulator {
  private readonly decider: Engine.Decider;

  constructor(policies: PolicySet) {
    refuseUnknownProps(policies, POLICY_PROPS);
    this.decider = compile(policies);
  }

  /** Decides one request. */
  decide(request: AccessRequest): Decision {
    return this.decider.decide(request);
  }
}

/** Decides one request offline, as Tencent's documentation says that CAM would. */
export function simulate(input: SimulationInput): Decision {
  refuseUnknownProps(input, [...POLICY_PROPS, "request"]);
  const { request, ...policies } = input;
  return compile(policies).decide(request).toJSON();
}
