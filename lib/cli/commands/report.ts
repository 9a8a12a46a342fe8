import type { Command } from "commander";
import { readEstate } from "../../review/read-estate";
import { reportEstate } from "../../review/report";
import { requireStacks } from "../../review/synth-output";
import { asJson } from "../format/json";
import { reportAsMarkdown, reportAsText } from "../format/report";
import { formatOption, presetOption, readPresets, type Session } from "../session";

const FORMATS = { text: reportAsText, json: asJson, markdown: reportAsMarkdown };

export function addReport(program: Command, session: Session): void {
  program
    .command("report")
    .description("show who can do what in synthesized Terraform")
    .argument("<out>", "a cdktf.out folder or a cdk.tf.json")
    .addOption(presetOption())
    .addOption(formatOption(...Object.keys(FORMATS)))
    .addHelpText(
      "after",
      "\nExamples:\n  cdktf-cam report cdktf.out\n  cdktf-cam report cdktf.out --format markdown > ACCESS.md",
    )
    .action((out: string, options: { format: keyof typeof FORMATS; preset?: string[] }) => {
      const estate = readEstate(requireStacks(out), { presets: readPresets(options.preset) });
      session.print(FORMATS[options.format](reportEstate(estate)));
    });
}
