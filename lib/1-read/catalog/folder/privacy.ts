import { isPlainObject } from '../fields.ts'
import { allFields, type FoundField } from '../nesting.ts'
import { quote } from '../problems.ts'
import type { Data } from './front-matter-data.ts'
import { asFlag, isBlank, plainName } from './spellings.ts'

/** Why a file stays private. `warning` is set where the owner may have meant otherwise, and says how to settle it. */
export interface Hold {
  /** The field that says so, as written. */
  name?: string
  /** The fields around that one, if it is not at the top. */
  under?: string[]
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

/** Where Zola and Hugo keep a page's further fields. */
const PAGE_TABLES = new Set(['extra', 'params', 'taxonomies'])
/** Elsewhere, these are about the thing that they stand under, as a theme's `cover: { hidden: true }` is. */
const ABOUT_A_PART = new Set(['hidden', 'visible', 'protected'])
/** As a line within a text of several lines. */
const INDENTED_DRAFT = /^[ \t]+(?:- +)?draft *[:=] *true *$/im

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
      String((isPlainObject(item) ? (item.name ?? item.title) : item) ?? '')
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
    // Jekyll and Obsidian part the words of one text at its spaces.
    const mayBeWords = typeof value === 'string' && (inVault || (plain !== 'category' && !/[,，]/.test(value)))
    const topics = wordsIn(value, mayBeWords ? /[\s,，;]+/ : /\s*[,，]\s*/)
    const topic = topics.find(topic => PRIVATE_TOPIC.test(topic) || (inVault && PERSONAL_TOPIC.test(topic)))
    if (topic && !saysPublic(data))
      return { name, warning: `${quote(topic)} may mean that this is not public, so it is a draft. ${SETTLE}` }
  }
  return undefined
}

function misplaced(under: string[]): string {
  return (
    `This stands under "${under[0]}", but may be meant for the whole file, so it is a draft. ` +
    'Move it to the top of the front matter, with no indent, or remove it to publish the file.'
  )
}

/** In TOML, each line after `[extra]` belongs to that table. In YAML, an indent too many does the same. */
function nestedHoldOf({ under, name, value }: FoundField, data: Data, inVault: boolean): Hold | undefined {
  const plain = plainName(name)
  const isPageField = under.length === 1 && PAGE_TABLES.has(plainName(under[0]!))
  if (isBlank(value) || plain === 'share' || (ABOUT_A_PART.has(plain) && !isPageField)) return undefined
  const hold = holdOf(name, value, data, inVault)
  if (hold && TOPICS.has(plain)) return { name, under, warning: `${hold.warning} Write it above "${under[0]}".` }
  // Down here, `status: archived` or `publish: Acme Books` is some other fact.
  const isOtherFact = hold?.warning && plain !== 'draft' && !RESTRICTS.has(plain)
  return hold && !isOtherFact ? { name, under, warning: misplaced(under) } : undefined
}

/** `draft: true` that YAML took for a part of the text above it. */
export function holdInText(written: string): Hold | undefined {
  const found = INDENTED_DRAFT.exec(written)
  if (!found) return undefined
  return {
    name: `line ${written.slice(0, found.index).split('\n').length}`,
    warning:
      'With its indent, this line is a part of the field above it. It makes a draft all the same. Remove the indent.',
  }
}

/**
 * The front matter's reason to keep a file private, in any tool's words and at any depth. One such sign outweighs every
 * sign that it is public.
 */
export function holdIn(data: Data, inVault: boolean): Hold | undefined {
  const holds = allFields(data).flatMap(
    field =>
      (field.under.length ? nestedHoldOf(field, data, inVault) : holdOf(field.name, field.value, data, inVault)) ?? [],
  )
  const hold = holds.find(({ warning }) => !warning) ?? holds[0]
  if (!hold || hold.warning || !saysPublic(data)) return hold
  return { ...hold, warning: 'This keeps it private, though publish is true, so it is a draft. Remove one of the two.' }
}
