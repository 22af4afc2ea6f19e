import type { Link } from '../content/page-types.ts'

/**
 * Each network's own page for sharing, so that ours needs no script and asks nothing of them. `path` is a whole URL.
 */
export function shareLinks({ url, title }: { url: string; title: string }, email: string): Link[] {
  const [address, text] = [url, title].map(encodeURIComponent)
  return [
    { label: 'Bluesky', path: `https://bsky.app/intent/compose?text=${text}%20${address}` },
    { label: 'LinkedIn', path: `https://www.linkedin.com/sharing/share-offsite/?url=${address}` },
    { label: 'Reddit', path: `https://www.reddit.com/submit?url=${address}&title=${text}` },
    { label: 'X', path: `https://x.com/intent/tweet?text=${text}&url=${address}` },
    { label: email, path: `mailto:?subject=${text}&body=${address}` },
  ]
}
