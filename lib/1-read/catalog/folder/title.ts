import { ownTextOf } from '../../markdown/obsidian/translate.ts'
import { parseMarkdown } from '../../markdown/parser.ts'
import { withoutHidden } from '../../markdown/shown.ts'
import { inlineWords } from '../../markdown/words.ts'

/**
 * The text's first heading, unless that only starts a section. In a vault, where a note's name is its title, only a `#`
 * heading counts.
 */
export function headingOf(text: string, inVault: boolean): string | undefined {
  // Most notes have none, and need no parsing.
  if (!(inVault ? /(?<!#)#\s|^ *=+\s*$/m : /^ *(?:#|[=-]+\s*$)/m).test(text)) return undefined
  const source = text.replace(/^(#{1,6})\u00A0/gm, '$1 ')
  const { tokens } = withoutHidden(parseMarkdown(inVault ? ownTextOf(source) : source))
  const index = tokens.findIndex(({ type, level }) => type === 'heading_open' && level === 0)
  if (tokens[index]?.tag !== 'h1' && (inVault || index !== 0)) return undefined
  return (
    inlineWords(tokens[index + 1]!.children!)
      .replace(/\s+/g, ' ')
      .trim() || undefined
  )
}

/** `my-first-post` is "My first post". A name with a space or a capital is a title already. */
export function titleFromName(name: string): string {
  if (/[\s\p{Lu}]/u.test(name)) return name
  return (
    name
      .replace(/(?<!\d)[-_]+|[-_]+(?!\d)/g, ' ')
      .trim()
      .replace(/^./u, letter => letter.toUpperCase()) || name
  )
}
