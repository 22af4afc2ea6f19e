import { escapeHtml } from '../../0-base/text/escape.ts'
import { fileOfFields } from '../../1-read/catalog/entry-place.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { decodePath, hrefOf } from '../../1-read/catalog/url.ts'
import { shorten } from '../../1-read/markdown/opening.ts'
import type { Finding } from '../../3-check/audit/findings.ts'
import type { SharedPost, ShareFacts } from './facts.ts'

/** The page `/_pushpost/`. It is plain HTML, so nothing of the site's own styles or code is in its way. */

export const SHARE_PREVIEW_PATH = '/_pushpost/'

/** About where a search result cuts them. */
const [SHOWN_TITLE, SHOWN_DESCRIPTION] = [60, 160]

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; --line: #8884; --muted: light-dark(#555, #aaa) }
body { display: grid; grid-template-columns: 17rem minmax(0, 1fr); margin: 0; overflow-wrap: anywhere }
a { color: light-dark(#1a0dab, #8ab4f8) }
nav { position: sticky; top: 0; box-sizing: border-box; height: 100vh; overflow: auto; padding: 1rem; border-right: 1px solid var(--line) }
nav a { display: block; padding: .35rem .5rem; border-radius: .4rem; color: inherit; text-decoration: none }
nav a:hover, nav a[aria-current] { background: #8882 }
small { display: block; color: var(--muted) }
main { max-width: 70rem; padding: 1rem 2rem 3rem }
h2 { margin-top: 2rem; font-size: 1.1rem }
h3 { display: flex; justify-content: space-between; gap: 1rem; margin: 0 0 .5rem; font-size: 1rem }
h3 small { font-weight: 400 }
img { width: 100%; height: auto; border: 1px solid var(--line); border-radius: .6rem }
pre { margin: 0; font: inherit; white-space: pre-wrap }
.grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 22rem), 1fr)); gap: 0 1.5rem }
.box { margin-bottom: 1rem; padding: 1rem; border: 1px solid var(--line); border-radius: .6rem }
.result a { font-size: 1.25rem; text-decoration: none }
.result p { margin: .25rem 0 0 }
.error { color: light-dark(#b00020, #ff8a80) }
.warning { color: light-dark(#8a5a00, #ffd166) }
@media (max-width: 50rem) {
  body { display: block }
  nav { position: static; height: auto; max-height: 35vh; border-right: 0; border-bottom: 1px solid var(--line) }
  main { padding: 1rem }
}`

function statusOf({ status, published }: Entry): string {
  return { published: '', draft: ' · draft', scheduled: ` · scheduled for ${published?.slice(0, 10)}` }[status]
}

function linkTo(entry: Entry, isCurrent: boolean): string {
  const href = `?key=${encodeURIComponent(entry.key)}`
  const note = `<small>${escapeHtml(entry.key + statusOf(entry))}</small>`
  return `<a href="${href}"${isCurrent ? ' aria-current="page"' : ''}><bdi>${escapeHtml(entry.title)}</bdi>${note}</a>`
}

function searchResult(site: Site, { entry, snippet }: ShareFacts): string {
  const href = escapeHtml(hrefOf(site, entry.path))
  if (!snippet) return `<p class="error">The page does not render. <a href="${href}">Open it</a> to see why.</p>`
  const { title, description } = snippet
  return `<div class="box result">
<small>${escapeHtml(decodePath(entry.url))}</small>
<a href="${href}" dir="auto">${escapeHtml(shorten(title, SHOWN_TITLE))}</a>
<p dir="auto">${escapeHtml(shorten(description, SHOWN_DESCRIPTION))}</p>
</div>
<small>The title has ${[...title].length} characters, and the description ${[...description].length}.
${entry.noindex ? 'The page is marked noindex, so no search shows it.' : ''}</small>`
}

function postBox({ channel, text, length }: SharedPost): string {
  const count = length ? `${length.used} of ${length.limit}` : 'the whole article'
  return `<section class="box"><h3>${channel} <small>${count}</small></h3><pre dir="auto">${escapeHtml(text)}</pre></section>`
}

function findingItem({ severity, rule, message, fix }: Finding): string {
  return `<li><b class="${severity}">${severity}</b> (${rule}): ${escapeHtml(message)}<small>${escapeHtml(fix)}</small></li>`
}

function details(site: Site, facts: ShareFacts): string {
  const { entry, snippet, posts, whyQuiet, findings } = facts
  const isOurs = entry.cardUrl.startsWith(site.url)
  const card = isOurs ? entry.cardUrl.slice(new URL(site.url).origin.length) : entry.cardUrl
  const none = snippet ? '<p>No findings.</p>' : '<p>Not checked.</p>'
  return `<h1 dir="auto">${escapeHtml(entry.title)}</h1>
<small>${escapeHtml(fileOfFields(entry) + statusOf(entry))}</small>
<div class="grid">
<section><h2>Card</h2><img src="${escapeHtml(card)}" alt="The social card" width="1200" height="630"></section>
<section><h2>Search result</h2>${searchResult(site, facts)}</section>
</div>
<h2>Posts</h2>
${whyQuiet ? `<p>It is not announced, because ${whyQuiet}.</p>` : '<p><small>Only the channels that you set up get one.</small></p>'}
<div class="grid">${posts.map(postBox).join('\n')}</div>
<h2>Audit</h2>
${findings.length ? `<ul>${findings.map(findingItem).join('\n')}</ul>` : none}
<small>Links, pictures and the sitemap are checked by the audit of a build.</small>`
}

export interface SharePreview {
  site: Site
  entries: Entry[]
  facts?: ShareFacts
  /** What keeps the site, or some entry, from being read. */
  problems?: string
  /** Vite's script, which reloads the page after a save. */
  reloader: string
}

export function sharePreviewPage({ site, entries, facts, problems, reloader }: SharePreview): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(`${facts?.entry.title ?? site.name} · Pushpost`)}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<script type="module" src="${escapeHtml(reloader)}"></script>
</head>
<body>
<nav aria-label="Entries">${entries.map(entry => linkTo(entry, entry === facts?.entry)).join('\n')}</nav>
<main>
${problems ? `<pre class="box error" role="alert">${escapeHtml(problems)}</pre>` : ''}
${facts ? details(site, facts) : '<h1>No such entry</h1><p>Choose one, or add one with <code>npx pushpost new</code>.</p>'}
</main>
</body>
</html>
`
}
