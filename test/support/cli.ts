import { Readable } from "node:stream";
import { main } from "../../lib/cli/main";

export async function cli(args, { input = undefined, color = false } = {}) {
  const result = { code: -1, stdout: "", stderr: "" };
  result.code = await main(args, {
    stdin: Readable.from(input === undefined ? [] : [Buffer.from(input)]),
    stdout: (text) => (result.stdout += text),
    stderr: (text) => (result.stderr += text),
    interactive: input === undefined,
    color,
  });
  return result;
}

export async function cliJson(...args) {
  const { code, stdout, stderr } = await cli([...args, "--format", "json"]);
  if (code === 2) throw new Error(stderr);
  return { code, ...JSON.parse(stdout) };
}
