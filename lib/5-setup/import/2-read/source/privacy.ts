import { holdIn } from '../../../../1-read/catalog/folder/privacy.ts'
import type { Blog, Doc } from '../../types.ts'
import { isTrue, valueAt } from './data.ts'
import { STANDALONE } from './docs.ts'
import { linkOf } from './facts.ts'

/**
 * Why a doc is a draft. A plain draft needs no reason. `mayHaveBeenPublic` is set where the old site may have shown it all the
 * same.
 */
interface Hold {
  reason?: string
  mayHaveBeenPublic?: boolean
}

const NOTE_NAME =
  /^(?:todos?|notes?|ideas?|roadmap|plans?|scratch(?:pad)?|backlog|claude|agents|gemini|deploy(?:ment)?|development|setup)$/i

/** A file that its writer kept for themselves, such as `TODO.md`. */
export function isRepositoryNote({ file, name, date, isPost, text, original }: Doc, blog: Blog): boolean {
  const isBare = text === original
  if (date || STANDALONE.test(name)) return false
  if (isBare && /^[A-Z_-]{4,}$/.test(name)) return true
  const isAtTop = !file.includes('/') || (!!blog.whyAddressesAreGuessed && !isPost)
  return isAtTop && ((isBare && !isPost) || (NOTE_NAME.test(name) && !blog.isKramdown))
}

/** Where it is unclear whether a doc was public, it stays private. */
export function holdOf(doc: Doc, blog: Blog): Hold | undefined {
  const { data, file, isPost, date, text, name } = doc
  if (valueAt(data, 'password')) return { reason: 'It has a password, which a page here cannot have' }
  // An engine's file gives its reason in place of `true`.
  if (typeof data.draft === 'string' && /\s/.test(data.draft)) return { reason: data.draft }
  if (isTrue(data.draft) || /(?:^|\/)_?drafts\//.test(file)) return {}
  // The engine has judged the expiry, and a tag is only a topic there. The engines that we know serve a `hidden` post,
  // and only leave it off the home page.
  const isJudged = (name: string): boolean =>
    /^(?:expirydate|tags?)$/.test(name) || (name === 'hidden' && !blog.whyAddressesAreGuessed)
  const hold = holdIn(
    Object.fromEntries(
      Object.entries(data).filter(([name, value]) => value !== null && value !== '' && !isJudged(name)),
    ),
    false,
  )
  if (hold)
    return hold.warning
      ? { reason: `Its front matter "${hold.name}" may mean that it was not for everyone`, mayHaveBeenPublic: true }
      : {}
  if (/(?:^|\/)_?(?:private|unpublished)\//i.test(file))
    return { reason: "Its folder's name says that it is private", mayHaveBeenPublic: true }
  if (isPost && !date) return { reason: 'It has no date', mayHaveBeenPublic: true }
  if (isPost && !text.trim() && !linkOf(doc, blog)) return { reason: 'It has no text', mayHaveBeenPublic: true }
  if (!isPost && blog.whyAddressesAreGuessed && !STANDALONE.test(name) && !/(?:^|\/)_?pages\//.test(file))
    return { reason: 'Nothing says that the old site showed it', mayHaveBeenPublic: true }
}
