import { posix } from 'node:path'
import { CODE_CONVERTERS, codeBlock } from './code.ts'
import { LIQUID_CONVERTERS } from './liquid.ts'
import { MEDIA_CONVERTERS, picture } from './media.ts'
import { anyCallout, PROSE_CONVERTERS } from './prose.ts'
import { asComment, type Block, type Call, type Converter, dedent, fence, link } from './write.ts'

/** By the tag's name. The first that gives a result counts. */
const CONVERTERS: [RegExp, Converter][] = [
  ...LIQUID_CONVERTERS,
  ...CODE_CONVERTERS,
  ...MEDIA_CONVERTERS,
  ...PROSE_CONVERTERS,
  [/./, anyCallout],
  [/./, codeBlock],
  [/image|img|figure|picture|photo/, picture],
]

function byName(call: Call): string | Block | undefined {
  for (const [name, converter] of CONVERTERS) {
    const result = name.test(call.tag.name) ? converter(call) : undefined
    if (result !== undefined) return result
  }
}

/** Data, or lines that end as statements do or open with a prompt. Markdown would run them together. */
function looksLikeCode(inner: string): boolean {
  const lines = inner
    .split('\n')
    .map(line => line.trim())
    .filter(Boolean)
  const statements = lines
    .filter(line => /[;{}[\]]$|^[$>]{1,3} |^(?:def|class|import|from|return|func|fn|let|const) .*[(=:]/.test(line))
    .filter(line => !/\{[{%]|^>\s/.test(line))
  return inner.includes('\n') && !/```|~~~/.test(inner) && statements.length * 3 > lines.length
}

/** Keeps the inner text and any address, since those are what a reader would miss. */
function unknown({ tag, inner, content, note }: Call): string | Block {
  const name = tag.name.startsWith('include')
    ? `${tag.name} ${tag.args[0]}`
    : (tag.written.match(/[a-z][\w./-]*/i)?.[0] ?? tag.name)
  const url = [...Object.values(tag.named), ...tag.args].find(value => /^https?:\/\/\S+$/.test(value))
  const source = url ? link(url, url) : ''
  if (inner === undefined) {
    note(
      `"${name}" cannot be converted, so it is ${url ? 'a link' : 'left out'}. ` +
        'It stands in the body as a comment: write it as Markdown or HTML.',
    )
    const kept = tag.named.label ?? source
    return kept ? `${kept} ${asComment(tag.written)}` : asComment(tag.written)
  }
  note(`"${name}" cannot be converted, so only the text inside it is kept.`)
  if (looksLikeCode(inner)) return fence(dedent(inner), 'text')
  // As in `{% definition "Group" %}`. An option, such as `"left"`, has no capital.
  const title = tag.named.title ?? tag.named.caption ?? /^["'](\p{Lu}[^"']*)["']$/u.exec(tag.words)?.[1]
  return inner.includes('\n')
    ? { block: [title && `**${title}**`, content(), source].filter(Boolean).join('\n\n') }
    : content()
}

export function convertCall(call: Call): string | Block {
  const { tag } = call
  // `{% include embed/youtube.html id="…" %}` is the tag `youtube`.
  const included = /^(?:include|render)$/.test(tag.name) && posix.parse(tag.args[0] ?? '').name.toLowerCase()
  return (
    byName(call) ??
    (included ? byName({ ...call, tag: { ...tag, name: included, args: tag.args.slice(1) } }) : undefined) ??
    unknown(call)
  )
}
