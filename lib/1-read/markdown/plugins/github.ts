import { fullEmoji } from '@mdit/plugin-emoji'
import type { MarkdownIt, StateCore, StateInline, Token } from 'markdown-it'

/** Not inside a word, and not a home folder: `10~20`, `H~2~O` and `~/.ssh` stay as they are. */
const ONE_TILDE = /(?<![\p{L}\p{N}~])~([\p{L}\p{N}*](?:[^~`\n[\]<>]*[\p{L}\p{N}*.!?])?)~(?![\p{L}\p{N}~/])/uy
/** The rest of an address that opens with `www.`. Punctuation of the CJK scripts ends it, as a space does. */
const AFTER_WWW = /^[a-z\d-]+(?:\.[a-z\d-]+)+(?::\d+)?(?:[/?#][^\s<\u3000-\u303F\uFF00-\uFFEF]*)?/i
const ENTITY_AT_END = /&[a-z\d]+;$/i
const CLOSING_PUNCTUATION = /[?!.,:;*_~'"]/

function oneTildeRule(state: StateInline, silent: boolean): boolean {
  ONE_TILDE.lastIndex = state.pos
  const { pos, posMax } = state
  const match = state.src[pos] === '~' && ONE_TILDE.exec(state.src)
  if (silent || !match || pos + match[0].length > posMax) return false
  state.push('s_open', 's', 1)
  Object.assign(state, { pos: pos + 1, posMax: pos + match[0].length - 1 })
  state.md.inline.tokenize(state)
  state.push('s_close', 's', -1)
  Object.assign(state, { pos: pos + match[0].length, posMax })
  return true
}

/** GitHub's rule: closing punctuation, an entity and a bracket without its partner are not part of the address. */
function withoutTrailing(address: string): string {
  let unpaired = address.split(')').length - address.split('(').length
  let end = address.length
  for (;;) {
    const last = address.charAt(end - 1)
    const entity = last === ';' && ENTITY_AT_END.exec(address.slice(Math.max(0, end - 40), end))?.[0]
    if (entity) end -= entity.length
    else if (CLOSING_PUNCTUATION.test(last) || (last === ')' && unpaired-- > 0)) end--
    else return address.slice(0, end)
  }
}

/** `a:b:c`, `10:100:1` and `std::a::b` hold the codes of emoji. */
function restoreColons({ tokens }: StateCore): void {
  const textOf = (token: Token | undefined): string => (token?.type === 'text' ? token.content : '')
  for (const { children } of tokens) {
    for (const [index, token] of children?.entries() ?? []) {
      if (token.type !== 'emoji') continue
      const touchesWord =
        /[a-z\d:]$/i.test(textOf(children![index - 1])) || /^[a-z\d:]/i.test(textOf(children![index + 1]))
      if (touchesWord) token.content = `:${token.markup}:`
    }
    for (const token of children ?? []) if (token.type === 'emoji') token.type = 'text'
  }
}

/** What GitHub adds to a line of text: links that open with `www.`, emoji codes, and strikethrough with one tilde. */
export function githubPlugin(md: MarkdownIt): void {
  md.linkify.set({ fuzzyLink: false })
  md.linkify.add('www.', {
    validate: (text, position) => withoutTrailing(AFTER_WWW.exec(text.slice(position))?.[0] ?? '').length,
    normalize(match) {
      match.url = `http://${match.url}`
    },
  })
  md.inline.ruler.after('strikethrough', 'one_tilde', oneTildeRule)
  md.use(fullEmoji, { shortcuts: {} })
  md.core.ruler.after('emoji', 'restore_colons', restoreColons)
  md.renderer.rules.s_open = () => '<del>'
  md.renderer.rules.s_close = () => '</del>'
}
