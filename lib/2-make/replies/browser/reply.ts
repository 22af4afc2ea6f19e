/** A reply, whatever its network. Every string in it is a stranger's. */

/** A piece of a reply's text, which may be a link. */
export interface Run {
  text: string
  url?: string
}

export interface Reply {
  network: string
  url: string
  name: string
  handle: string
  profile: string
  /** Every name that `hiddenReplies` may have for it or for its author. */
  names: string[]
  time: string
  lang?: string
  /** The author's content warning. */
  warning?: string
  runs: Run[]
  /** A picture, a video, a poll or a quoted post, which stay on the network. */
  hasAttachment: boolean
  replies: Reply[]
}

export interface Thread {
  replies: Reply[]
  /** The network has more than it gives a visitor. */
  isCut: boolean
}

/** With these tags in a profile, people ask that their posts be shown nowhere else. */
export function optsOut(profile: string): boolean {
  return /#no(?:bots?|bridge)\b/i.test(profile)
}
