import { componentKey, COMPONENTS_FOLDER } from './component-names.ts'
import { blanked, type Layout } from './layout.ts'
import { obsidianSyntaxIn } from './obsidian/outside/find.ts'
import type { Parsed } from './parser.ts'
import { lineAt, lineStarts } from './plugins/positions.ts'
import type { ParseEnv, Warning } from './types.ts'

const BY_IMPORT = '"pushpost import" converts it; else write it as Markdown or HTML, or put it in backticks.'

/** Other tools' syntax, which Markdown shows as text. */
const FOREIGN: [RegExp, string][] = [
  [/(?<!\\)\{\{[<%]\s*[a-z]/gi, `A Hugo shortcode is shown as text. ${BY_IMPORT}`],
  [/(?<![\\{])\{%-?\s*(?!end)[a-z][^\n]*?%\}/gi, `A Liquid or Nunjucks tag is shown as text. ${BY_IMPORT}`],
  [
    /\{\{-?\s*(?:site\.(?:base)?url\b|[^{}\n]*\|\s*(?:relative|absolute)_url)/g,
    `A Liquid address is shown as text. ${BY_IMPORT}`,
  ],
  [/\{\/\*/g, 'A comment of MDX is shown as text. Write it as <!-- a comment -->.'],
  [/(?<!\\)<[A-Z][\w.]*\s(?:[^<>{]*=)?\{[^{}\s]*[{\s]/g, `A component of MDX is shown as text. ${BY_IMPORT}`],
  [/^import\s.*\sfrom\s+["']|^export\s+(?:const|default)\s/gm, `A line of MDX is shown as text. ${BY_IMPORT}`],
  [
    /^[ \t]*(?:!!!|\?\?\?\+?) [a-z]+(?: ".*")?$/gm,
    'This callout is shown as text. Write :::note, its text, and then a line of :::.',
  ],
  [
    /^[ \t]*(?:\[toc\]|\[\[toc\]\])[ \t]*$/gim,
    'This marker is shown as text. Remove it: an article gets its contents anyway.',
  ],
  [
    /<(?:div|p)\b[^>]*>[ \t]*\n?[ \t]*\$\$/g,
    'Math inside an HTML block is shown as text. Put a blank line before and after it.',
  ],
  [/^\*\[[^\]\n]+\]:/gm, 'This abbreviation is shown as text. Write <abbr title="…"> where it is used.'],
  [
    /\\\\?[([][^\n]*?(?:\\[a-z]{2,}|[_^]\{)[^\n]*?\\[)\]]/gi,
    'Math between \\( and \\), or \\[ and \\], is shown as text. Put it between $ or $$.',
  ],
]

/** What is left as text once the plugins have taken theirs. */
const LEFT_OVER: [RegExp, string][] = [
  [/\[\^\d+\]/, 'This footnote has no text, so its mark is shown as written. Add a line such as "[^1]: The note."'],
  [
    /(?<!:[\w-]+)\{:[:\s]*[.#a-z][^{}]*\}/i,
    'This list of attributes is shown as text. Write it like {: ' +
      '.tip }, under a block or straight after a picture or link.',
  ],
  [/<!--/, 'This comment is never closed, so it is shown as text. End it with -->.'],
  [/^:::+$/, 'This ::: closes nothing, so it is shown as text. Remove it, or open the callout with :::note.'],
  [
    /\[(?:\/\/|comment)\]:\s*(?:#|<>)/i,
    'This note is shown as text, since Markdown reads no link definition here. Write it as <!-- a comment -->.',
  ],
]

/** A line that opens a block, or a name in a line that has props or a text. */
const COMPONENT = /^[ \t>]*::([a-z][\w-]*)(?:[{[].*)?$|(?<=^|\s):([a-z][\w-]*)(?=\{[^{}\n]*=|\[[^[\]\n]+\](?![([]))/gim

function unknownComponents(prose: string, { components }: ParseEnv): { offset: number; message: string }[] {
  return [...prose.matchAll(COMPONENT)].flatMap(({ index, 1: block, 2: inLine }) => {
    const name = block ?? inLine!
    // The plugin has said what is wrong with one that it knows.
    if (components && (name === 'entry' || Object.hasOwn(components, componentKey(name)))) return []
    const file = `${COMPONENTS_FOLDER}/${name.replace(/(?:^|-)(.)/g, (_, first: string) => first.toUpperCase())}.vue`
    const message = `The site has no component "${name}", so this is shown as text. Add ${file}, or put it in backticks.`
    return { offset: index, message }
  })
}

/** `texts` are the runs of plain text that the parser gave, each with the first line of its block, counted from 0. */
export function unhandledSyntax(
  { source, env }: Parsed,
  layout: Layout,
  texts: { text: string; line: number }[],
): Warning[] {
  const prose = blanked(source, [...layout.code, ...layout.indentedCode, ...layout.math, ...layout.comments])
  const lines = lineStarts(source)
  const warnings: Warning[] = []
  for (const [pattern, message] of FOREIGN) {
    for (const { index } of prose.matchAll(pattern)) warnings.push({ line: lineAt(lines, index) + 1, message })
  }
  for (const { offset, message } of [
    ...(env.isFromVault ? [] : obsidianSyntaxIn(prose)),
    ...unknownComponents(prose, env),
  ])
    warnings.push({ line: lineAt(lines, offset) + 1, message })
  for (const [pattern, message] of LEFT_OVER) {
    for (const { text, line } of texts) {
      const found = pattern.exec(text)?.[0]
      // Where the source spells it otherwise, the writer has escaped it.
      const offset = found ? prose.indexOf(found, lines[line]) : -1
      if (offset >= 0 && prose[offset - 1] !== '\\') warnings.push({ line: lineAt(lines, offset) + 1, message })
    }
  }
  return warnings
}
