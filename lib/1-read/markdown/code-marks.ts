import type { FenceInfo } from './fence-info.ts'

type Marks = Pick<FenceInfo, 'marked' | 'inserted' | 'deleted'>

const OPENS = String.raw`(?:\/\/|#|--|;|%|<!--|\{?\/\*)`
const ENDS = String.raw`(?:-->|\*\/\}?)`
/** Shiki's `// [!code ++]`, which may follow the words of a comment and cover several lines. */
const SHIKI = /\s*\[!code (\+\+|--|highlight|hl|focus|error|warning)(?::(\d+))?\]/
const EMPTY_COMMENT = new RegExp(String.raw`\s*${OPENS}\s*${ENDS}?\s*$`)
/** Docusaurus's and Gatsby's comments. */
const HIGHLIGHT = new RegExp(String.raw`\s*${OPENS}\s*highlight-(line|next-line|start|end)\s*${ENDS}?\s*$`)
const KINDS: Record<string, keyof Marks> = { '++': 'inserted', '--': 'deleted' }

function withoutSigns(lines: string[], marks: Marks): string[] {
  const hasColumn = lines.every(line => /^[ +-]|^$/.test(line))
  return lines.map((line, index) => {
    const kind = KINDS[line.charAt(0).repeat(2)]
    if (kind) marks[kind].push(index + 1)
    return kind || hasColumn ? line.slice(1) : line
  })
}

/** The code without the comments and signs that mark its lines, and the lines that they and the fence mark. */
export function takeMarks(code: string, info: FenceInfo): Marks & { code: string } {
  const marks: Marks = { marked: [...info.marked], inserted: [...info.inserted], deleted: [...info.deleted] }
  const written = code.split('\n')
  const lines: string[] = []
  let isInRange = false
  for (const line of info.isDiff ? withoutSigns(written, marks) : written) {
    const shiki = SHIKI.exec(line)
    const word = HIGHLIGHT.exec(line)?.[1]
    const text = shiki ? line.replace(SHIKI, '').replace(EMPTY_COMMENT, '') : line.replace(HIGHLIGHT, '')
    // A comment on a line of its own speaks of the next one, which takes its number.
    const number = lines.length + 1
    const count = shiki ? Math.min(Number(shiki[2] ?? 1), written.length) : 0
    for (let next = 0; next < count; next++) marks[KINDS[shiki![1]!] ?? 'marked'].push(number + next)
    if (word === 'start' || word === 'end') isInRange = word === 'start'
    if (isInRange || word?.endsWith('line')) marks.marked.push(number)
    if (text.trim() || text === line) lines.push(text)
  }
  return { ...marks, code: lines.join('\n') }
}
