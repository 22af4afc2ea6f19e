const COMMAND = 'npx pushpost announce'

/** Makes each command in a report one that reads this feed. A URL's query or user may be a secret, and is not shown. */
export function withFeedFlag(text: string, feed: string | undefined): string {
  if (!feed) return text
  const shown = /^[\w./:%~-]+$/.test(feed) ? feed : 'YOUR_FEED'
  return text.replaceAll(COMMAND, `${COMMAND} --feed ${shown}`)
}
