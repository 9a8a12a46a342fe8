/** Finds a local copy of the provider for the deploy test. Run as a program, it exits 1 when there is none. */
const { existsSync } = require("node:fs");
const { homedir } = require("node:os");
const { join, resolve } = require("node:path");

function findProviderMirror() {
  const usual =
    process.platform === "win32"
      ? join(process.env.APPDATA, "terraform.d/plugins")
      : join(homedir(), ".terraform.d/plugins");
  const mirror = resolve(process.env.TENCENTCLOUD_PROVIDER_MIRROR || usual);
  return existsSync(join(mirror, "registry.terraform.io/tencentcloudstack/tencentcloud")) ? mirror : undefined;
}

module.exports = { findProviderMirror };
if (require.main === module) process.exitCode = findProviderMirror() ? 0 : 1;
