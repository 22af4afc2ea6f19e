import { quote } from '../problems.ts'
import type { Data } from './front-matter-data.ts'
import { asFlag, isBlank, plainName } from './spellings.ts'

/** Why a file stays private. `warning` is set where the owner may have meant otherwise, and says how to settle it. */
export interface Hold {
  /** The field that says so, as written. */
  name?: string
  warning?: string
}

const PRIVATE_IF_TRUE = new Set(['draft', 'isdraft', 'private', 'isprivate', 'secret', 'wip', 'unpublished'])
const PRIVATE_IF_FALSE = new Set(['publish', 'published', 'ispublished', 'dgpublish', 'public', 'ispublic', 'visible'])
/** These keep a page from some readers, in a way that a page here cannot be kept. */
const RESTRICTS = new Set(['hidden', 'unlisted', 'password', 'protected', 'expirydate', 'unpublishdate'])
const STATES = new Set(['status', 'visibility'])
const PRIVATE_STATE = /^(?:draft|private|unpublished|wip)$/i
const PUBLIC_STATE =
  /^(?:publish(?:ed)?|public|live|scheduled|final|finished|done|completed?|seedling|budding|evergreen)$/i
const TOPICS = new Set(['tags', 'tag', 'category', 'categories'])
const PRIVATE_TOPIC = /^#?(?:drafts?|private)(?:\/|$)/i
/** Notes that have a date and are no posts. Obsidian's Web Clipper writes the original's date as `published`. */
const PERSONAL_TOPIC = /^#?(?:clippings?|meetings?|diary)(?:\/|$)/i

export const SETTLE = 'Add publish: true to publish it, or draft: true to end this warning.'

/** Whether the front matter says in so many words that the file is public. */
export function saysPublic(data: Data): boolean {
  return Object.entries(data).some(
    ([name, value]) => /^(?:dg)?publish$/.test(plainName(name)) && asFlag(value) === true,
  )
}

function wordsIn(value: unknown, between: RegExp): string[] {
  return [value]
    .flat(3)
    .flatMap(item =>
      String(item ?? '')
        .replace(/\[\[|\]\]/g, '')
        .trim()
        .split(between),
    )
    .filter(Boolean)
}

function holdOf(name: string, value: unknown, data: Data, inVault: boolean): Hold | undefined {
  const plain = plainName(name)
  // In a vault, `share` is a publishing plugin's. Elsewhere it is a theme's share buttons.
  const privateIf = PRIVATE_IF_TRUE.has(plain)
    ? true
    : PRIVATE_IF_FALSE.has(plain) || (inVault && plain === 'share')
      ? false
      : undefined
  if (privateIf !== undefined) {
    const flag = asFlag(value)
    if (flag !== undefined) return flag === privateIf ? { name } : undefined
    // There, anything else is read as a date.
    if (plain === 'published') return undefined
    const shown = isBlank(value) ? 'An empty value' : quote(value)
    return { name, warning: `${shown} is neither true nor false, so this is a draft. Write one of the two.` }
  }
  if (isBlank(value)) return undefined
  if (RESTRICTS.has(plain) && asFlag(value) !== false) {
    return {
      name,
      warning:
        'A page here is open to everyone, with no end date, so this is a draft. ' +
        'Remove this field to publish it, or add draft: true.',
    }
  }
  if (STATES.has(plain)) {
    const state = wordsIn(value, /\s*,\s*/).find(state => !PUBLIC_STATE.test(state))
    if (state && PRIVATE_STATE.test(state)) return { name }
    if (state && !saysPublic(data))
      return { name, warning: `${quote(state)} may mean that this is not public, so it is a draft. ${SETTLE}` }
  }
  if (TOPICS.has(plain)) {
    const topics = wordsIn(value, inVault && typeof value === 'string' ? /[\s,]+/ : /\s*,\s*/)
    const topic = topics.find(topic => PRIVATE_TOPIC.test(topic) || (inVault && PERSONAL_TOPIC.test(topic)))
    if (topic && !saysPublic(data))
      return { name, warning: `${quote(topic)} may mean that this is not public, so it is a draft. ${SETTLE}` }
  }
  return undefined
}

/**
 * The front matter's reason to keep a file private, in any tool's words. One such sign outweighs every sign that it is
 * public.
 */
export function holdIn(data: Data, inVault: boolean): Hold | undefined {
  const holds = Object.entries(data).flatMap(([name, value]) => holdOf(name, value, data, inVault) ?? [])
  const hold = holds.find(({ warning }) => !warning) ?? holds[0]
  if (!hold || hold.warning || !saysPublic(data)) return hold
  return { ...hold, warning: 'This keeps it private, though publish is true, so it is a draft. Remove one of the two.' }
}
