import type { Entry } from '../../../1-read/catalog/types.ts'
import type { WidthOf } from '../channels/buttondown/pictures.ts'
import type { Post } from '../channels/channel.ts'
import type { Card } from '../channels/http/card.ts'

/** What a page that is not ours says itself. */
export interface PageFacts {
  /** Its card's URL. Empty where it has none. */
  image: string
  words?: Post['card']
  /** The feed's text is not all that the page says. */
  isSummary?: boolean
}

/** The live site at one moment. */
export interface SiteLook {
  /** Undefined once the entry may be posted. `withTwin` is for an entry that some channel takes whole. */
  whyNotLive: (entry: Entry, withTwin?: boolean) => Promise<string | undefined>
  /** The twin of this very version. Throws a `ChannelFailure`. */
  twinOf: (entry: Entry) => Promise<string>
  factsOf: (entry: Entry) => Promise<PageFacts>
  widthOf: WidthOf
  /** Undefined where a post must go without. */
  readCard: (url: string) => Promise<Card | undefined>
}
