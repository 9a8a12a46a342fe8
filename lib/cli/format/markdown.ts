import { printable } from "../../language/errors";

/** GitHub refuses a comment of more than 65,536 characters. */
const LONGEST_COMMENT = 64_000;
const LONGEST_TEXT = 600;

function shortened(text: string): string {
  const shown = printable(text);
  return shown.length > LONGEST_TEXT ? `${shown.slice(0, LONGEST_TEXT).replace(/[\ud800-\udbff]$/, "")}…` : shown;
}

/** Text that no renderer reads as Markdown, HTML, mathematics, a link or a mention. */
export function prose(text: string): string {
  return shortened(text)
    .replace(/[&<>*_[\]`|\\~$!#]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/@|:(?=\/\/)|www(?=\.)|&#35;(?=\d)/g, "$&&#8203;");
}

export function htmlCode(text: string): string {
  return `<code>${prose(text).replaceAll("&#8203;", "")}</code>`;
}

export function code(text: string): string {
  const shown = shortened(text);
  return /^[^`<>|\\ ]([^`<>|\\]*[^`<>|\\ ])?$/.test(shown) ? `\`${shown}\`` : htmlCode(text);
}

export function bullets(lines: readonly string[], most = 40): string {
  const more = lines.length > most ? [`and ${lines.length - most} more`] : [];
  return [...lines.slice(0, most), ...more].map((line) => `- ${line}`).join("\n");
}

/** `summary` is HTML, not Markdown. */
export function folded(summary: string, body: string): string {
  return `<details>\n<summary>${summary}</summary>\n\n${body}\n\n</details>`;
}

/** As many whole sections as fit in a comment, in order, and a line that says how many did not. */
export function fitComment(sections: readonly string[]): string {
  let room = LONGEST_COMMENT;
  const kept = sections.filter((section) => section.length + 2 <= room && (room -= section.length + 2) >= 0);
  const cut = sections.length - kept.length;
  return [
    ...kept,
    ...(cut > 0 ? [`**${cut} more sections did not fit.** The text and JSON formats show everything.`] : []),
  ].join("\n\n");
}
