/** Imported before anything else, so that a missing framework is explained and not just "Cannot find module". */
try {
  require("cdktf");
} catch (error) {
  const missing = /Cannot find module '(cdkt[fn]|constructs)'/.exec((error as Error).message)?.[1];
  if (!missing) throw error;
  throw new Error(
    `This entry point of cdktf-tencentcloud-cam needs the package ${missing}, which is not installed. Import ` +
      `"cdktf-tencentcloud-cam" with cdktf, "cdktf-tencentcloud-cam/cdktn" with cdktn, or "cdktf-tencentcloud-cam/core" with neither.`,
    { cause: error },
  );
}

export {};
