import { plainTextOf } from '../../markdown/opening.ts'
import { parseMarkdown } from '../../markdown/parser.ts'

/** An unclosed comment runs to the end, as in Obsidian. */
export function withoutComments(text: string): string {
  return text.replace(/%%[^]*?(?:%%|$)/g, '')
}

/** A line of a note, as the words that Obsidian shows. */
export function withoutVaultSyntax(text: string): string {
  return withoutComments(text).replace(/!?\[\[(?:[^\][|]*\|)?([^\][]*)\]\]/g, '$1').replace(/==(?=\S)(.+?)==/g, '$1')
}

/** The text's first heading, unless that only starts a section. In a vault, where a note's name is its title, only a `#` heading counts. */
export function headingOf(text: string, inVault: boolean): string | undefined {
  if (!/^ {0,3}(?:#|=+\s*$|-+\s*$)/m.test(text)) return undefined
  const { tokens } = parseMarkdown((inVault ? withoutComments(text) : text).replace(/^(#{1,6})\u00A0/gm, '$1 '))
  const index = tokens.findIndex(({ type, level }) => type === 'heading_open' && level === 0)
  if (tokens[index]?.tag !== 'h1' && (inVault || index !== 0)) return undefined
  const written = tokens[index + 1]!.content.replace(/\s*\{[#:.][^{}]*\}$/, '')
  return plainTextOf(inVault ? withoutVaultSyntax(written).replace(/\^\[[^\]]*\]| \^[\w-]+$/g, '') : written) || undefined
}

/** `my-first-post` is "My first post". A name with a space or a capital is a title already. */
export function titleFromName(name: string): string {
  return /[\s\p{Lu}]/u.test(name) ? name : name.replace(/(?<!\d)[-_]+|[-_]+(?!\d)/g, ' ').trim().replace(/^./u, letter => letter.toUpperCase()) || name
}
