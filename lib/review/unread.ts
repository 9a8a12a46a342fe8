/** What bears on access and cannot be read. A change in any of it never passes as safe. */
import { join } from "node:path";
import { type Block, type Configuration, isRepeated } from "./configuration";
import { fingerprintFiles, type Fingerprints } from "./fingerprints";
import type { Unread } from "./model";
import { dig } from "./synth-output";

const BEARS_ON_ACCESS =
  /^tencentcloud_(cam_|identity_center_|sts_|cos_bucket_policy$|organization_.*(policy|identity|member|node|auth))/;
const ACL_ARGUMENTS = ["acl", "acl_body"];

export function unreadBlock(block: Block, reason: string, fingerprints: Fingerprints): Unread {
  const { stack, address } = block;
  return { stack: stack.name, address, reason, version: fingerprints.ofBlock(block), file: stack.source.file };
}

export function unreadIn(
  stack: Configuration,
  isRead: (type: string) => boolean,
  fingerprints: Fingerprints,
): Unread[] {
  const { folder, otherFiles } = stack.source;
  const unread = otherFiles.map((name): Unread => {
    const reason =
      name === "cdk.tf" ? "HCL output cannot be read; synthesize without --hcl" : "Terraform loads this file too";
    return {
      stack: stack.name,
      address: name,
      reason,
      version: fingerprintFiles(join(folder, name)),
      file: join(folder, name),
    };
  });
  for (const block of stack.blocks.values()) {
    const { type, body } = block;
    const add = (reason: string): number => unread.push(unreadBlock(block, reason, fingerprints));
    if (type === "module") add("a module may hold anything");
    else if (BEARS_ON_ACCESS.test(type)) {
      if (isRepeated(block)) add("it has count or for_each");
      else if (!isRead(type)) add("this type of resource is not modelled");
      else if (dig(body, "lifecycle", "ignore_changes") !== undefined)
        add("with ignore_changes, what is applied may differ from the code");
    } else if (
      type.startsWith("tencentcloud_cos_") &&
      ((body.acl ?? "private") !== "private" || body.acl_body !== undefined)
    ) {
      const version = fingerprints.of(
        stack,
        ["bucket", "key", "count", "for_each", ...ACL_ARGUMENTS].map((name) => body[name] ?? null),
      );
      unread.push({ ...unreadBlock(block, "it has an ACL, and ACLs are not modelled", fingerprints), version });
    }
  }
  return unread;
}
