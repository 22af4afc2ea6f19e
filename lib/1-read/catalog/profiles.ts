/** Accounts elsewhere, for `fediverse:creator` and `rel="me"`. */

/** Sites outside the fediverse whose profiles are also at `/@name`. */
const LOOKALIKES =
  /(?:^|\.)(?:medium|youtube|tiktok|substack|hashnode|observablehq|replit|unsplash|glitch|figma|hackmd|velog|flipboard)\.\w+$/

interface Holder {
  fediverse?: string
  sameAs: string[]
}

/** `https://mastodon.social/@me` gives `@me@mastodon.social`. */
export function handleIn(url: string): string | undefined {
  const [, host, name] = /^https:\/\/([^/@]+)\/@([\w.-]+)\/?$/.exec(url) ?? []
  return host && !LOOKALIKES.test(host) ? `@${name}@${host}` : undefined
}

/** The account that the settings name, or else the first profile that is one. */
export function accountOf({ fediverse, sameAs }: Holder): string | undefined {
  return fediverse ?? sameAs.map(handleIn).find(Boolean)
}

export function profilesOf({ fediverse, sameAs }: Holder): string[] {
  const [, name, host] = fediverse?.split('@') ?? []
  const isListed = sameAs.some(url => handleIn(url) === fediverse)
  return host && !isListed ? [...sameAs, `https://${host}/@${name}`] : sameAs
}
