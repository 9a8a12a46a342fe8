import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";

/** Writes a generated file, formatted. With `--check` it writes nothing, and fails if the file is stale. */
export async function emit(path: string, content: string): Promise<void> {
  const formatted = path.endsWith(".ts")
    ? await format(content, { ...(await resolveConfig(__filename)), filepath: path })
    : content;
  if (existsSync(path) && readFileSync(path, "utf8") === formatted) return;
  if (process.argv.includes("--check")) {
    console.error(`${path} is stale; run the same script without --check, and commit the result.`);
    process.exitCode = 1;
  } else {
    writeFileSync(path, formatted);
  }
}
