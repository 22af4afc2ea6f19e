/** What the ledger keeps of an entry's post on one channel. */
import { z } from 'zod'

const unconfirmedAttempt = z.object({
  /** When the first such try began. */
  since: z.string(),
  /** The entry's URLs in those tries. */
  links: z.array(z.string()),
  /** A hash of what the first one sent. */
  text: z.string(),
  /** The network's name for the picture or draft that it uploaded. */
  upload: z.string().optional(),
})

const post = z.looseObject({
  /** `sending`: the intent is saved, and the answer is not. `marked`: the owner passed `--mark-known`. */
  status: z.enum(['due', 'sending', 'failed', 'unknown', 'posted', 'marked']),
  at: z.string(),
  url: z.string().optional(),
  /**
   * Set where only followers can open it. Any value counts, since an older ledger may hold the owner's note of that
   * name.
   */
  private: z.unknown().optional(),
  key: z.string(),
  /** Names the latest try, so that of two runs only one can make the next. */
  claim: z.string().optional(),
  unconfirmedAttempt: unconfirmedAttempt.optional(),
  forced: z.boolean().optional(),
  /** When the owner asked for it with `--force`. */
  since: z.string().optional(),
  replaces: z.string().optional(),
})

/** Tries that may have posted. */
export type UnconfirmedAttempt = z.infer<typeof unconfirmedAttempt>
export type PostRecord = z.infer<typeof post>

/** The file's name for `unconfirmedAttempt` is `doubt`. */
export const storedPost = post
  .extend({ doubt: unconfirmedAttempt.optional() })
  .transform(({ doubt, ...rest }): PostRecord => (doubt ? { ...rest, unconfirmedAttempt: doubt } : rest))

export function postToStore({ unconfirmedAttempt, ...rest }: PostRecord): z.input<typeof storedPost> {
  return { ...rest, doubt: unconfirmedAttempt }
}

/** By channel. */
export type Posts = Record<string, PostRecord>

export function isSettled({ status }: PostRecord): boolean {
  return status === 'posted' || status === 'marked'
}

export function statusOf(posts: Posts): 'open' | 'sent' | 'marked' {
  const all = Object.values(posts)
  if (!all.every(isSettled)) return 'open'
  return all.some(post => post.status === 'posted') ? 'sent' : 'marked'
}

/** Whether `late` tells how a try ended that `stored` still waits for. */
function answers(late: PostRecord, stored: PostRecord): boolean {
  if (late.key !== stored.key || isSettled(stored)) return false
  if (isSettled(late)) return true
  return late.status === 'failed' && late.claim === stored.claim && stored.status !== 'due'
}

/** The stored posts, with the outcomes that could not be pushed in their time. */
export function mergePosts(stored: Posts, unpushed: Posts): Posts {
  const late = Object.entries(unpushed).filter(([name, post]) => !stored[name] || answers(post, stored[name]))
  return { ...stored, ...Object.fromEntries(late) }
}
