export interface FrontMatter {
  format: 'yaml' | 'toml' | 'json'
  /** The fields as written, after one line break for each line above them, so that line numbers are the file's. */
  written: string
  /** Where the text starts. Undefined if the front matter is never closed. */
  end?: number
}

const OPENING = /^\s*(?:(---+)(yaml|toml|json)?|(\+\+\+)|(;;;))[ \t\u00A0]*\n/
const CLOSING = {
  '-': /^(?:---+|\.\.\.)[ \t\u00A0]*(?:\n|$)/gm,
  '+': /^\+\+\+[ \t\u00A0]*(?:\n|$)/gm,
  ';': /^;;;[ \t\u00A0]*(?:\n|$)/gm,
}

/** Where the JSON object that a text opens with ends. */
function endOfObject(text: string): number | undefined {
  let depth = 0
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (token === '{') depth++
    if (token === '}' && --depth === 0) return index + 1
  }
  return undefined
}

/** What a file opens with: YAML between `---`, TOML between `+++`, or a JSON object, bare or fenced. */
export function findFrontMatter(text: string): FrontMatter | undefined {
  if (/^\s*\{\s*"/.test(text)) {
    const end = endOfObject(text)
    return { format: 'json', written: text.slice(0, end), end }
  }
  const [opening, dashes, named, pluses] = OPENING.exec(text) ?? []
  if (!opening) return undefined
  const closing = CLOSING[dashes ? '-' : pluses ? '+' : ';']
  closing.lastIndex = opening.length
  const closed = closing.exec(text)
  return {
    format: (named as FrontMatter['format'] | undefined) ?? (dashes ? 'yaml' : pluses ? 'toml' : 'json'),
    written: opening.replace(/[^\n]/g, '') + text.slice(opening.length, closed?.index),
    end: closed ? closed.index + closed[0].length : undefined,
  }
}
