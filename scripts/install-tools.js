/** Installs the heavy tools in the folders given, unless their lock file is the one already installed. */
const { execSync } = require("node:child_process");
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

for (const folder of process.argv.slice(2)) {
  const lock = readFileSync(join(folder, "package-lock.json"), "utf8");
  const stamp = join(folder, "node_modules", ".installed-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) continue;
  execSync("npm ci", { cwd: folder, stdio: "inherit" });
  writeFileSync(stamp, lock);
}
