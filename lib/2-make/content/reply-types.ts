import type { Words } from '../../0-base/words/tables/en.ts'

/** A public post of an entry. */
export interface PostLink {
  /** The network's name, as it writes it. */
  network: string
  url: string
}

/** The end of an entry that has been posted. */
export interface Replies {
  links: PostLink[]
  /** Set where a click loads the replies. */
  thread?: {
    /** From the site's root. */
    script: string
    /** The networks that the click asks, as a list in the page's language. */
    networks: string
    settings: ThreadSettings
  }
}

export type ThreadWords = Pick<
  Words,
  'loadingReplies' | 'noReplies' | 'repliesFailed' | 'moreReplies' | 'replyAttachment'
>

/** What the page tells the script that loads the replies. */
export interface ThreadSettings {
  posts: PostLink[]
  /** The `markOf` each of the owner's `hiddenReplies`. */
  hidden: string[]
  words: ThreadWords
}
