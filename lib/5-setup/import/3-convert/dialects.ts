import { applyEdits, blanked, layoutOf } from '../../../1-read/markdown/layout.ts'
import { parseMarkdown } from '../../../1-read/markdown/parser.ts'
import { lineStarts, positionOf } from '../../../1-read/markdown/plugins/positions.ts'
import { isTrue } from '../2-read/source/data.ts'
import { withoutClasses } from './html/math.ts'
import { proseOf } from './shortcodes/convert.ts'
import type { Blog, Doc } from '../types.ts'

/** Where an engine's Markdown differs from ours, this rewrites the text so that it reads as it did. */

const CONTAINERS =
  /<(\/?)(?:div|table|figure|center|details|section|ul|ol|blockquote|form|dl|video|iframe|p|h\d)\b[^>]*>/gi

/** Replaces what a pattern finds outside code. */
function replaceInProse(
  text: string,
  pattern: RegExp,
  change: (written: string, ...groups: string[]) => string,
): string {
  if (!text.match(pattern)) return text
  const { indentedCode } = layoutOf(parseMarkdown(text))
  const edits = [...blanked(proseOf(text), indentedCode).matchAll(pattern)].map(match => {
    const [start, end] = [match.index, match.index + match[0].length]
    return { start, end, text: change(text.slice(start, end), ...match.slice(1)) }
  })
  return applyEdits(text, edits)
}

/**
 * MathJax's brackets. With one backslash they may be Markdown's escapes, so those count only where they hold TeX or the
 * post has math on.
 */
function withDollarMath(text: string, { data }: Doc): string {
  const hasMath = ['math', 'mathjax', 'katex', 'use_math', 'usemathjax'].some(key => isTrue(data[key]))
  return replaceInProse(
    text,
    /(?<!\\)(\\\\?)(?:\(((?:(?!\n\n)[^\0])+?)\1\)|\[((?:(?!\n\n)[^\0])+?)\1\])/g,
    (written, slashes, inline, display) => {
      const inner = inline ?? display!
      const isTex = /\\[a-z]{2,}|[_^]\{|\w\^\w/i.test(inner) || (hasMath && (!!inline || /[=_^]/.test(inner)))
      if (slashes!.length === 1 && !isTex) return written
      const tex = (slashes!.length === 2 ? inner.replace(/\\([\\_*[\]])/g, '$1') : inner).trim()
      if (!inline) return /\n/.test(inner) ? `$$\n${tex}\n$$` : `$$${tex}$$`
      return /^[\w\\][^$]*[\w}]$|^\w$/.test(tex) && /[\\^_={}]|^\w$/.test(tex) ? `$${tex}$` : `$\`${tex}\`$`
    },
  )
}

/** Writers hid formulas from Markdown in an element. Here that would hide them from the math too. */
function withBareMath(text: string): string {
  const wrapped = /<(div|p|span)>\s*(\$\$?[^$]+\$\$?|\\[([][^<]+\\[)\]])\s*<\/\1>/g
  return replaceInProse(text, wrapped, (_, element, math) => (element === 'span' ? math! : `\n${math}\n`))
}

/**
 * Where Markdown ran before MathJax, writers doubled the backslashes that end a row. KaTeX's classes were for the old
 * theme.
 */
function withPlainTex(text: string): string {
  if (!/\\{3}|\\html/.test(text)) return text
  const { math } = layoutOf(parseMarkdown(text))
  return applyEdits(
    text,
    math.map(span => ({
      ...span,
      text: withoutClasses(text.slice(span.start, span.end)).replace(/\\{3,4}(?=\s)/g, '\\\\'),
    })),
  )
}

/** Chirpy and Minimal Mistakes make a callout of a block by its class. */
function withCallouts(text: string): string {
  const kinds: Record<string, string> = { '': 'note', 'primary': 'note', 'success': 'tip' }
  const prompts = replaceInProse(
    text,
    /^([ \t]*)>.*\n(?:\1>.*\n)*[ \t]*\{: ?\.prompt-(tip|info|warning|danger) ?\}/gm,
    (written, indent, kind) => `${indent}> [!${kind!.toUpperCase()}]\n${written.slice(0, written.lastIndexOf('\n'))}`,
  )
  return replaceInProse(
    prompts,
    /(?<=^\n*|\n\n)(?:[^\s<].*\n)+\{: ?\.notice(?:--(primary|info|warning|success|danger))? ?\}/g,
    (written, kind = '') => `:::${kinds[kind] ?? kind}\n${written.slice(0, written.lastIndexOf('\n'))}\n:::`,
  )
}

/**
 * Kramdown reads an HTML element to its end, whatever the blank lines and indents in it, and Markdown again straight
 * after.
 */
function withKramdownHtml(text: string): string {
  if (!/^ {0,3}<\w/m.test(text)) return text
  const prose = proseOf(text).split('\n')
  let depth = 0
  return text
    .split('\n')
    .map((line, index, lines) => {
      const opensLine = /^ {0,3}<\w/.test(prose[index]!)
      const wasInside = depth > 0
      if (!wasInside && !opensLine) return line
      const tags = [...prose[index]!.matchAll(CONTAINERS)]
      for (const [, closes] of tags) depth = Math.max(0, depth + (closes ? -1 : 1))
      const next = lines[index + 1] ?? ''
      // An element that is never closed, or that holds Markdown, has no end to wait for.
      if (
        /markdown=["']?(?:1|block|span)/.test(line) ||
        (!next.trim() && !/^\s*</.test(lines.slice(index + 1).find(other => other.trim()) ?? ''))
      )
        depth = 0
      const endsHtml =
        (tags.length > 0 || /^<(?:hr|img|br)\b.*>\s*$/.test(line)) &&
        depth === 0 &&
        /^[^\s<{]/.test(next) &&
        />\s*$/.test(line)
      const written = wasInside && /^\s+</.test(prose[index]!) && !lines[index - 1]!.trim() ? line.trimStart() : line
      return endsHtml ? `${written}\n` : written
    })
    .join('\n')
}

function withHardBreaks(text: string): string {
  const starts = lineStarts(text)
  const edits = parseMarkdown(text)
    .tokens.flatMap(({ children }) => children ?? [])
    .flatMap(token => {
      const line = token.type === 'softbreak' ? positionOf(token)?.line : undefined
      const end = line === undefined ? 0 : starts[line + 1]! - 1
      return end && !/<br\s*\/?>\s*$/.test(text.slice(starts[line!], end)) ? [{ start: end, end, text: '  ' }] : []
    })
  return applyEdits(text, edits)
}

/** A post written in HTML as one block of it, which a blank line would end. */
export function htmlAsMarkdown(html: string): string {
  const kept = html.replace(/<pre\b[^]*?<\/pre>/gi, pre => pre.replace(/\n(?=[ \t]*\n)/g, '&#10;'))
  return `<div>\n${kept.trim().replace(/\n\s*\n/g, '\n')}\n</div>\n`
}

/** MDX reads Markdown again straight after a line of HTML. */
export function withMdxBlocks(text: string): string {
  return replaceInProse(
    text,
    /^[ \t]*<(?:\/?(?:div|p|center|figure|section|details|hr)\b[^<>\n]*|br ?\/?|\/summary)>[ \t]*\n(?=[ \t]*[^\s<])/gm,
    line => `${line}\n`,
  )
}

export function inOurDialect(written: string, doc: Doc, blog: Blog): string {
  let text = withCallouts(withPlainTex(withDollarMath(withBareMath(blog.rewrite?.(written) ?? written), doc)))
  // Attributes for a theme's script. Only the file's name is shown here.
  text = text.replace(
    /^([ \t>]*`{3,}[\w+#-]*) *\{(data-[^}\n]*)\}/gm,
    (_, opening, data) => opening + (/data-(?:file|title)=("[^"]*")/.exec(data)?.[1]?.replace(/^/, ' title=') ?? ''),
  )
  if (blog.isKramdown)
    text = replaceInProse(
      withKramdownHtml(text),
      /^\{::(?:options .*\/|\/?nomarkdown|\/)\}\n|\{:\/(?:nomarkdown)?\}/gm,
      () => '',
    )
  // The page has its own contents, and markdown-it's way to size a picture is not ours.
  text = replaceInProse(text, /^[ \t]*(?:\[toc\]|\[\[toc\]\])[ \t]*$/gim, () => '')
  text = replaceInProse(text, /(?<=!\[[^\]\n]*\]\([^)\s]+) =(\d+)x\d*\)/g, (_, width) => `){width=${width}}`)
  // Kramdown and Hexo take an address with spaces.
  text = replaceInProse(
    text,
    /(?<=\]\()[^\s()<>"'][^()<>"'\n]* [^()<>"'\n]*\.\w{2,4}(?=\))/g,
    address => `<${address}>`,
  )
  if (blog.syntaxes.includes('components'))
    text = replaceInProse(text, /(?<!!)\[([^\]\n]+)\]\{[^{}\n]*\}/g, span => span.slice(1, span.indexOf(']{')))
  return blog.breaks ? withHardBreaks(text) : text
}
