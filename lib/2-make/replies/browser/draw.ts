/**
 * Makes the thread's elements. A stranger's words only ever become text nodes, and an address only a link to the web.
 */
import { fill } from '../../../0-base/words/fill.ts'
import type { ThreadWords } from '../../content/reply-types.ts'
import type { Reply, Run } from './reply.ts'

type Child = Node | string

export function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag)
  if (className) made.className = className
  made.append(...children)
  return made
}

function webAddress(url: string | undefined): URL | undefined {
  try {
    const address = new URL(url ?? '')
    return /^https?:$/.test(address.protocol) ? address : undefined
  } catch {
    return undefined
  }
}

export function link(url: string | undefined, ...children: Child[]): HTMLElement {
  const href = webAddress(url)?.href
  return href
    ? Object.assign(element('a', '', ...children), { href, rel: 'nofollow ugc noreferrer' })
    : element('span', '', ...children)
}

/** A link's words may name any site, so one that is no mention or hashtag also shows where it leads. */
function drawRun({ text, url }: Run): Child[] {
  const host = webAddress(url)?.host.replace(/^www\./, '')
  if (!host) return [text]
  const namedHost = text
    .toLowerCase()
    .replace(/^(?:https?:\/\/)?(?:www\.)?/, '')
    .split(/[/?#]/)[0]
  return namedHost === host || /^[@#]\S+$/.test(text) ? [link(url, text)] : [link(url, text), ` (${host})`]
}

/** Without empty lines at the end, or several in a row. */
function tidy(runs: Run[]): Run[] {
  const joined: Run[] = []
  for (const run of runs) {
    const last = joined.at(-1)
    if (last && !last.url && !run.url) last.text += run.text
    else joined.push({ ...run })
  }
  const last = joined.at(-1)
  if (last) last.text = last.text.trimEnd()
  return joined.map(({ text, url }) => ({ text: text.replace(/\n{3,}/g, '\n\n'), url }))
}

function drawByline({ name, handle, profile, url, time, network }: Reply, dates: Intl.DateTimeFormat): HTMLElement {
  const date = new Date(time)
  const when = date.getTime()
    ? [Object.assign(element('time', '', dates.format(date)), { dateTime: date.toISOString() }), ' · ']
    : []
  const account = Object.assign(element('bdi', 'reply-handle', `@${handle}`), { dir: 'ltr' })
  const author = link(profile, element('bdi', 'reply-name', name.trim() || handle.replace(/[@.].*/, '')))
  return element('p', 'reply-byline', author, ' ', account, ' ', link(url, ...when, network))
}

function drawBody({ runs, lang, warning, hasAttachment, url, network }: Reply, words: ThreadWords): HTMLElement[] {
  const text = Object.assign(element('p', 'reply-text', ...tidy(runs).flatMap(drawRun)), {
    dir: 'auto',
    lang: lang ?? '',
  })
  const body = hasAttachment
    ? [text, element('p', 'reply-attachment', link(url, fill(words.replyAttachment, { network })))]
    : [text]
  return warning ? [element('details', '', element('summary', '', element('bdi', '', warning)), ...body)] : body
}

/** Oldest first, at every depth. */
export function drawReplies(replies: Reply[], words: ThreadWords, dates: Intl.DateTimeFormat): HTMLElement {
  const list = element('ol', '')
  for (const reply of [...replies].sort((a, b) => Date.parse(a.time) - Date.parse(b.time) || 0)) {
    const item = element('li', '', element('div', 'reply', drawByline(reply, dates), ...drawBody(reply, words)))
    if (reply.replies.length) item.append(drawReplies(reply.replies, words, dates))
    list.append(item)
  }
  return list
}
