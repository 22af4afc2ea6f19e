/** Runs in the browser, after the click on the button of `EntryReplies.vue`. */
import { fill } from '../../../0-base/words/fill.ts'
import type { PostLink, ThreadSettings } from '../../content/reply-types.ts'
import { markOf } from '../hidden.ts'
import { blueskyThread } from './bluesky.ts'
import { drawReplies, element, link } from './draw.ts'
import { mastodonThread } from './mastodon.ts'
import type { Reply, Thread } from './reply.ts'

const READERS: Record<string, (post: PostLink) => Promise<Thread>> = {
  Bluesky: blueskyThread,
  Mastodon: mastodonThread,
}

/** The answers to a reply that is left out go with it, since they name its author and often quote it. */
function withoutHidden(replies: Reply[], hidden: string[]): Reply[] {
  return replies
    .filter(({ names }) => !names.some(name => name && hidden.includes(markOf(name))))
    .map(reply => ({ ...reply, replies: withoutHidden(reply.replies, hidden) }))
}

export async function show(button: HTMLElement): Promise<void> {
  // A disabled button would lose the keyboard's focus.
  if (button.ariaDisabled) return
  button.ariaDisabled = 'true'
  const { posts, hidden, words }: ThreadSettings = JSON.parse(button.dataset.settings!)
  const status = button.nextElementSibling!
  const thread = button.closest('.replies')!.querySelector<HTMLElement>('.reply-thread')!
  const dates = new Intl.DateTimeFormat(document.documentElement.lang || undefined, { dateStyle: 'medium' })
  status.textContent = words.loadingReplies

  const replies: Reply[] = []
  const more: HTMLElement[] = []
  const failures: string[] = []
  // Each network is drawn as it answers, so that a slow one holds up no other.
  await Promise.all(
    posts.map(async post => {
      const { network, url } = post
      try {
        const found = await READERS[network]!(post)
        replies.push(...withoutHidden(found.replies, hidden))
        if (found.isCut) more.push(element('p', 'meta', link(url, fill(words.moreReplies, { network }))))
        thread.replaceChildren(...(replies.length ? [drawReplies(replies, words, dates)] : []), ...more)
      } catch {
        failures.push(fill(words.repliesFailed, { network }))
      }
    }),
  )

  button.ariaDisabled = null
  status.textContent = failures.join(' ') || (replies.length || more.length ? '' : words.noReplies)
  // After a failure the button stays, for another try.
  if (failures.length) return
  if (document.activeElement === button) thread.focus({ preventScroll: true })
  button.remove()
}
