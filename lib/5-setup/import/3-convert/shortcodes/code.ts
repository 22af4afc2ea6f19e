import { posix } from 'node:path'
import { textAt } from '../../2-read/source/data.ts'
import { argument, type Call, type Converter, dedent, fence, link } from './write.ts'

const CODE_NAMES =
  /^(?:highlight|code|code[-_]?(?:block|snippet|box|file|sample)|sourcecode|prism|pre|terminal|console|shell|cmd|snippet|output|syntax)$/
const HAS_FENCE = /^\s*(?:```|~~~)/m

/** A fence's words, from Jekyll's, Hugo's or Hexo's options. */
function fenceInfo({ tag }: Call): string {
  const { words, name, args } = tag
  const hexoLanguage = /\blang:(\S+)/.exec(words)?.[1]
  const isHexo = tag.syntax === 'liquid' && (name === 'codeblock' || (name === 'code' && !!hexoLanguage))
  const [first = ''] = args
  const [firstWord, eleventyMarks] =
    /^[\w+#-]+$/.test(first) && !isHexo ? [first, /^[\d,-]+$/.exec(args[1] ?? '')?.[0]] : []
  const title = isHexo
    ? args.filter(word => !/^\w+:/.test(word)).join(' ')
    : (argument(tag, 'title', 'file', 'filename', 'name', 'caption') ?? (first.includes('.') ? first : undefined))
  const shell = /^(?:terminal|console|shell|cmd)$/.test(name) ? 'console' : undefined
  const extension = isHexo ? /\.(\w+)$/.exec(title!)?.[1] : undefined
  const language =
    hexoLanguage ?? argument(tag, 'lang', 'language', 'type', 'syntax') ?? firstWord ?? shell ?? extension
  const marks = /\b(?:hl_lines|mark_lines|mark|highlight)[=:]\\?["[]*(\d[\d\s,"-]*)/
    .exec(words)?.[1]
    ?.match(/[\d-]+/g)
    ?.join(',')
  const firstLine = /\b(?:linenostart|first_line)[=:](\d+)/.exec(words)?.[1]
  const numbers = firstLine ? `startLineNumber=${firstLine}` : /\blinenos\b(?!=false)/.test(words) && 'showLineNumbers'
  return (
    [language ?? 'text', eleventyMarks && `/${eleventyMarks}`].filter(Boolean).join('') +
    [title && ` title="${title.replaceAll('"', "'")}"`, marks && ` {${marks}}`, numbers && ` ${numbers}`]
      .filter(Boolean)
      .join('')
  )
}

/** A shortcode of the blog's own holds code if its name, its options or its template say so. */
function holdsCode({ tag, source }: Call): boolean {
  if (CODE_NAMES.test(tag.name) || (!!argument(tag, 'lang', 'language') && /code|src|source|highlight/.test(tag.name)))
    return true
  const template = tag.syntax === 'hugo' && source.files.find(file => file.endsWith(`shortcodes/${tag.name}.html`))
  if (template) return /<pre\b|\bhighlight\b.*\.Inner|\.Inner.*\bhighlight\b/i.test(source.text(template))
  return /(?:^|[-_])code|code$/.test(tag.name) || !!argument(tag, 'lang', 'language')
}

export const codeBlock: Converter = call => {
  const { tag, inner = argument(tag, 'code') } = call
  if (inner === undefined || !holdsCode(call)) return undefined
  if (HAS_FENCE.test(inner) && !/^(?:highlight|codeblock)$/.test(tag.name)) {
    const title = argument(tag, 'title', 'file', 'filename')
    if (!title) return { block: call.content() }
    return {
      block: call
        .content()
        .replace(/^(`{3,}|~{3,})(\S*)/m, (_, ticks, language) => `${ticks}${language || 'text'} title="${title}"`),
    }
  }
  const code = dedent(inner.replace(/\{%-?\s*(?:end)?raw\s*-?%\}\n?/g, '').replace(/^\s*\{`([^]*)`\}\s*$/, '$1'))
  if (call.inner && !inner.includes('\n') && !code.includes('`') && /hl_inline|^code$/.test(tag.words || tag.name))
    return `\`${code}\``
  return fence(code, fenceInfo(call))
}

/** Hexo's `{% include_code title lang:js path %}`. */
const includedCode: Converter = ({ tag, source, blog }) => {
  const path = tag.args.findLast(word => !/^\w+:/.test(word)) ?? ''
  const file = posix.join(blog.pageFolders[0]!, textAt(blog.variables, 'code_dir') ?? 'downloads/code', path)
  if (!source.has(file)) return undefined
  const option = (name: string): string | undefined => new RegExp(`\\b${name}:(\\S+)`).exec(tag.words)?.[1]
  const lines = source
    .text(file)
    .trimEnd()
    .split('\n')
    .slice(Number(option('from') ?? 1) - 1, Number(option('to') ?? Infinity))
  return fence(lines.join('\n'), `${option('lang') ?? posix.extname(path).slice(1)} title="${posix.basename(path)}"`)
}

const math: Converter = ({ inner, tag }) => {
  const tex = inner
    ?.trim()
    .replace(/^(?:\$\$?|\\[([])([^]*?)(?:\$\$?|\\[)\]])$/, '$1')
    .trim()
  // Some themes' shortcode of this name only loads their script.
  if (!tex) return ''
  return inner!.includes('\n') || /display|block/.test(tag.words) || inner!.trim().startsWith('$$')
    ? { block: `$$\n${tex}\n$$` }
    : `$${tex}$`
}

/** Hexo's themes take the diagram's first line as the tag's words. */
const mermaid: Converter = ({ inner, tag }) =>
  inner === undefined
    ? undefined
    : fence(`${tag.syntax === 'liquid' ? tag.words : ''}\n${dedent(inner)}`.trim(), 'mermaid')

const gist: Converter = ({ tag, note }) => {
  const path = tag.syntax === 'hugo' && tag.args[1] ? tag.args.slice(0, 2).join('/') : argument(tag, 0, 'id')
  if (!path) return undefined
  note("A gist needs GitHub's script, so it is a link. Paste its code in to show it.")
  return { block: link(`Gist ${path}`, `https://gist.github.com/${path}`) }
}

export const CODE_CONVERTERS: [RegExp, Converter][] = [
  [/^mermaid$/, mermaid],
  [/^(?:math|katex|mathjax|latex|tex)$/, math],
  [/^include_code$/, includedCode],
  [/^gist$/, gist],
]
