/** Puts values in the place of `{names}`. */
export function fill(words: string, values: Record<string, string | number>): string {
  return words.replace(/\{(\w+)\}/g, (whole, name) => (Object.hasOwn(values, name) ? String(values[name]) : whole))
}

/** What stands before and after the one name in braces, where that is markup and not text. */
export function around(words: string): [before: string, after: string] {
  const [before = '', after = ''] = words.split(/\{\w+\}/)
  return [before === words ? `${words} ` : before, after]
}
