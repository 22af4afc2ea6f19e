// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- the package has no types, and an import cannot load a declaration
/// <reference path="./deflist.d.ts" />
import { tasklist } from '@mdit/plugin-tasklist'
import MarkdownIt, { type MarkdownIt as Parser, type StateBlock, type Token } from 'markdown-it'
import cjkFriendly from 'markdown-it-cjk-friendly'
import deflist from 'markdown-it-deflist'
import type { Components } from './component-names.ts'
import { attributesPlugin } from './plugins/attributes.ts'
import { blockIdsPlugin } from './plugins/block-ids.ts'
import { guardRule, lineText } from './plugins/block-rules.ts'
import { calloutsPlugin } from './plugins/callouts.ts'
import { componentsPlugin } from './plugins/components.ts'
import { depthPlugin } from './plugins/depth.ts'
import { failedLinksPlugin } from './plugins/failed-links.ts'
import { footnotesPlugin } from './plugins/footnotes.ts'
import { githubPlugin } from './plugins/github.ts'
import { mathPlugin } from './plugins/math.ts'
import { mediaPlugin } from './plugins/media.ts'
import { notationCommentsPlugin } from './plugins/notation-comments.ts'
import { positionsPlugin } from './plugins/positions.ts'
import { rawHtmlPlugin } from './plugins/raw-html.ts'
import { tableBarsPlugin } from './plugins/table-bars.ts'
import { unclosedTagsPlugin } from './plugins/unclosed-tags.ts'
import type { ParseEnv } from './types.ts'

/** The plugin also takes `~` for the mark of a definition, and "~ 5 minutes" is none. */
function hasColonNear(state: StateBlock, line: number, silent: boolean): boolean {
  return (silent ? [line] : [line + 1, line + 2]).some(
    near => near < state.lineMax && lineText(state, near).startsWith(':'),
  )
}

export function newParser(): Parser {
  const md = new MarkdownIt({ html: true, linkify: true })
    .use(cjkFriendly)
    .use(deflist)
    .use(tasklist)
    .use(footnotesPlugin)
    .use(githubPlugin)
    .use(attributesPlugin)
    .use(blockIdsPlugin)
    .use(calloutsPlugin)
    .use(componentsPlugin)
    .use(mathPlugin)
    .use(mediaPlugin)
    .use(unclosedTagsPlugin)
    .use(tableBarsPlugin)
    .use(failedLinksPlugin)
    .use(notationCommentsPlugin)
    .use(rawHtmlPlugin)
    .use(depthPlugin)
    .use(positionsPlugin)
  guardRule(md, 'deflist', ['paragraph', 'reference', 'blockquote'], hasColonNear)
  return md
}

export const parser = newParser()

export interface Parsed {
  source: string
  tokens: Token[]
  env: ParseEnv
}

export function parseMarkdown(
  source: string,
  labels?: ParseEnv['labels'],
  isFromVault = false,
  components?: Components,
): Parsed {
  const env: ParseEnv = { warnings: [], labels, isFromVault, components }
  return { source, tokens: parser.parse(source, env), env }
}
