import { type Command, Option } from "commander";
import { diffEstates, mayBroaden } from "../../review/diff";
import { readEstate } from "../../review/read-estate";
import { loadStacks, requireStacks } from "../../review/synth-output";
import { diffAsMarkdown, diffAsText } from "../format/diff";
import { asJson } from "../format/json";
import { formatOption, presetOption, readPresets, type Session } from "../session";

interface Options {
  readonly failOn: "broadening" | "any-change" | "never";
  readonly allowEmptyOld?: boolean;
  readonly preset?: string[];
  readonly format: keyof typeof FORMATS;
}

const FORMATS = { text: diffAsText, json: asJson, markdown: diffAsMarkdown };

export function addDiff(program: Command, session: Session): void {
  program
    .command("diff")
    .description("show who gains and loses what between two synthesized outputs")
    .argument("<old>", "a cdktf.out folder or a cdk.tf.json, before the change")
    .argument("<new>", "the same, after it")
    .addOption(
      new Option("--fail-on <when>", "exit 1 when access broadens or may, when it changes at all, or never")
        .choices(["broadening", "any-change", "never"])
        .default("broadening"),
    )
    .option("--allow-empty-old", "take a missing or empty <old> as no access at all")
    .addOption(presetOption())
    .addOption(formatOption(...Object.keys(FORMATS)))
    .addHelpText(
      "after",
      "\nExamples:\n  cdktf-cam diff base/cdktf.out cdktf.out\n  cdktf-cam diff base/cdktf.out cdktf.out --format markdown --fail-on never",
    )
    .action((oldPath: string, newPath: string, options: Options) => {
      const presets = readPresets(options.preset);
      const old = options.allowEmptyOld
        ? loadStacks(oldPath)
        : requireStacks(oldPath, "check the path, or pass --allow-empty-old if everything is new");
      const diff = diffEstates(readEstate(old, { presets }), readEstate(requireStacks(newPath), { presets }));
      session.print(FORMATS[options.format](diff, session.terminal.color));
      session.failIf(
        options.failOn === "broadening"
          ? mayBroaden(diff.verdict)
          : options.failOn === "any-change" && diff.verdict !== "equal",
      );
    });
}
