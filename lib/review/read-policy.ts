import type { PolicyKind } from "../analysis/lint/rules";
import { CamError } from "../language/errors";
import { digest } from "../language/generated-name";
import { hasOpaque } from "../language/opaque";
import { PolicyDocument } from "../language/policy-document";
import type { Block } from "./configuration";
import type { Evaluator } from "./evaluator";
import type { PolicyRecord } from "./model";
import type { Json } from "./synth-output";

type Reading = Pick<PolicyRecord, "document" | "fault">;

function read(content: Json): Reading {
  const elsewhere = { fault: { reason: "its document is computed by Terraform", malformed: false } };
  if (typeof content !== "string" && (typeof content !== "object" || content === null)) return elsewhere;
  try {
    return { document: PolicyDocument.parse(content) };
  } catch (error) {
    if (!(error instanceof CamError)) throw error;
    return hasOpaque(JSON.stringify(content))
      ? elsewhere
      : { fault: { reason: `its document cannot be read: ${error.message}`, malformed: true } };
  }
}

/** The document is parsed when it is first asked for: a diff of a large estate needs only the few that changed. */
export function readPolicy(
  evaluator: Evaluator,
  block: Block,
  argument: string,
  name: string,
  kind: PolicyKind,
): PolicyRecord {
  const { stack, value, encoded } = evaluator.document(block.stack, block.body[argument]);
  const content = evaluator.value(stack, value);
  let reading: Reading | undefined;
  return {
    name,
    kind,
    block,
    version: digest(JSON.stringify(content)),
    text: !encoded && typeof content === "string" ? content : undefined,
    get document(): PolicyRecord["document"] {
      return (reading ??= read(content)).document;
    },
    get fault(): PolicyRecord["fault"] {
      return (reading ??= read(content)).fault;
    },
  };
}
