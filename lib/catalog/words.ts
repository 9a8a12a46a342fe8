/** Long lists of names are easier to read and to edit as running text. */
export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}
