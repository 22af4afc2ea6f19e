import type { MarkdownIt, StateCore, Token } from 'markdown-it'
import { COMPONENTS_FOLDER } from '../component-names.ts'
import { hidesContent, isHtmlElement } from '../html-elements.ts'
import { htmlOutline, type RawElement } from '../html-outline.ts'
import { hide, type ParseEnv, warn } from '../types.ts'
import { MOST_HTML_DEPTH, refuseDepth } from './depth.ts'
import { positionOf } from './positions.ts'

const NEVER_ENDS =
  'This comment never ends, so it hides the rest of the page. ' +
  'End it with -->. If it has a blank line, begin it on a line of its own after a blank line.'
const TAG_NAME = /^<([^\s/>]+)/
/** As in `MyDemo` and `Image`. Old HTML has `IMG`. */
const COMPONENT_NAME = /^[A-Z].*[a-z]/

/** A component of Vue, MDX or the like. An element with a hyphen and an end tag may be one that a script defines. */
function isComponent({ name, tag, isForeign, isInline, hasEndTag }: RawElement): boolean {
  const closesItself = tag.endsWith('/>')
  // An open tag in a line of text has had its warning from `unclosed-tags.ts`.
  if (isForeign || (isInline && !hasEndTag && !closesItself)) return false
  if (isHtmlElement(name)) return closesItself && COMPONENT_NAME.test(TAG_NAME.exec(tag)?.[1] ?? '')
  return closesItself || !name.includes('-')
}

/** The parser would write a comment into the picture's `alt`. */
function dropCommentsOfPicture(env: ParseEnv, picture: Token): void {
  picture.children = picture.children!.filter(token => {
    if (token.type === 'image') dropCommentsOfPicture(env, token)
    if (token.type !== 'html_inline' || !token.content.startsWith('<!--')) return true
    const { start, toSource } = positionOf(token)!
    hide(env, { start: toSource(start), end: toSource(start + token.content.length) })
    return false
  })
}

function checkRawHtml(state: StateCore): void {
  const { tokens, src } = state
  const env = state.env as ParseEnv
  const { elements, longComments } = htmlOutline(tokens, src, MOST_HTML_DEPTH)
  for (const element of elements) {
    if (element.depth >= MOST_HTML_DEPTH) return refuseDepth(state, element.line, 'html')
    if (hidesContent(element)) hide(env, element.content)
    if (!isComponent(element)) continue
    warn(
      env,
      element.line,
      `<${TAG_NAME.exec(element.tag)![1]}> is not HTML, so it does nothing. ` +
        `For a component of ${COMPONENTS_FOLDER}, write ::name and then a line of ::. If it is text, put it in backticks.`,
    )
  }
  env.longComments = longComments
  for (const comment of longComments) {
    hide(env, comment)
    if (!comment.isClosed) warn(env, comment.line, NEVER_ENDS)
  }
  for (const { children } of tokens) {
    for (const token of children ?? []) if (token.type === 'image') dropCommentsOfPicture(env, token)
  }
}

/** Finds what raw HTML hides, and the tags that a browser can do nothing with. */
export function rawHtmlPlugin(md: MarkdownIt): void {
  md.core.ruler.push('raw_html', checkRawHtml)
}
