import { handleIn } from '../../1-read/catalog/profiles.ts'
import type { Link } from '../content/page-types.ts'

const NAMES: Record<string, string> = {
  'bsky.app': 'Bluesky',
  'codeberg.org': 'Codeberg',
  'dev.to': 'DEV',
  'facebook.com': 'Facebook',
  'github.com': 'GitHub',
  'gitlab.com': 'GitLab',
  'instagram.com': 'Instagram',
  'linkedin.com': 'LinkedIn',
  'medium.com': 'Medium',
  'orcid.org': 'ORCID',
  'reddit.com': 'Reddit',
  'stackoverflow.com': 'Stack Overflow',
  'threads.com': 'Threads',
  'threads.net': 'Threads',
  'tiktok.com': 'TikTok',
  'twitch.tv': 'Twitch',
  'twitter.com': 'X',
  'x.com': 'X',
  'youtube.com': 'YouTube',
}

/** What to call an address elsewhere: the service's name, a fediverse account, or the host. */
export function nameOfProfile(url: string): string {
  const host = new URL(url).hostname.replace(/^www\./, '')
  return (Object.hasOwn(NAMES, host) ? NAMES[host] : handleIn(url)) ?? host
}

/** Two profiles on one service are told apart by their addresses. */
export function profileLinks(urls: string[]): Link[] {
  const byName = Map.groupBy(new Set(urls), nameOfProfile)
  return [...byName].flatMap(([name, same]) =>
    same.map(url => ({ label: same.length > 1 ? url.replace(/^https?:\/\/(?:www\.)?|\/$/g, '') : name, path: url })),
  )
}
