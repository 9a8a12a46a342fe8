import { readText, ROOT } from "./files";

export function codeBlocks(page) {
  return [...readText(ROOT, page).matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, code]) => ({
    language,
    code,
  }));
}

export const codeIn = (page, wanted) =>
  codeBlocks(page).flatMap(({ language, code }) => (language === wanted ? [code] : []));
