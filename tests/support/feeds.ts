/** Feeds in each format, and a site on loopback that serves one with its pages. */
import { onTestFinished } from 'vitest'
import { escapeHtml } from '../../lib/0-base/text/escape.ts'
import { prose } from './prose.ts'
import { PNG, type Reply, startHttp } from './webhook.ts'

const DAY = 86_400_000
export const daysAgo = days => new Date(Math.floor((Date.now() - days * DAY) / 1000) * 1000).toISOString()

/** `html` is what the page says. The feed has `content` or `summary`, or both. */
export function post(name, fields = {}): any {
  const html = [1, 2, 3].map(part => `<p>${prose(`${name} ${part}`, 40)}</p>`).join('\n')
  return { path: `/posts/${name}/`, title: `On ${prose(name, 3)}`, date: daysAgo(0.01), html, content: html, ...fields }
}

const tag = (name, text, attributes = '') => (text ? `<${name}${attributes}>${escapeHtml(text)}</${name}>` : '')

export const FORMATS = {
  rss(items, home) {
    const itemOf = ({ path, link = home + path, id = link, title, date, content, summary, tags = [] }) =>
      `<item>${tag('title', title)}${tag('link', link)}${tag('guid', id)}${tag('pubDate', date && new Date(date).toUTCString())}` +
      `${tag('description', summary)}${tag('content:encoded', content)}${tags.map(name => tag('category', name)).join('')}</item>`
    return `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:content="http://purl.org/rss/1.0/modules/content/">
<channel><title>A blog</title><link>${home}/</link>\n${items.map(itemOf).join('\n')}\n</channel></rss>\n`
  },
  atom(items, home) {
    const entryOf = ({ path, link = home + path, id = link, title, date, content, summary }) =>
      `<entry>${tag('title', title)}<link href="${escapeHtml(link)}"/>${tag('id', id)}${tag('updated', date)}` +
      `${tag('summary', summary, ' type="html"')}${tag('content', content, ' type="html"')}</entry>`
    return `<feed xmlns="http://www.w3.org/2005/Atom"><title>A blog</title><link href="${home}/"/>${items.map(entryOf).join('')}</feed>`
  },
  json(items, home) {
    const itemOf = ({ path, link = home + path, id = link, title, date, content, summary }) => ({
      id,
      url: link,
      title,
      date_published: date,
      content_html: content,
      summary: summary?.replace(/<\/?p>/g, ''),
    })
    const feed = { version: 'https://jsonfeed.org/version/1.1', title: 'A blog', home_page_url: home }
    return JSON.stringify({ ...feed, items: items.map(itemOf) })
  },
}

export function pageOf({ title, html, image = '/card.png' }) {
  return `<!doctype html><html><head><title>${escapeHtml(title ?? '')}</title>
<meta property="og:title" content="Card of ${escapeHtml(title ?? '')}"><meta property="og:image" content="${image}"></head>
<body><nav><a href="/">Home</a></nav><article><h1>${escapeHtml(title ?? '')}</h1><div>${html}</div></article></body></html>`
}

/** Change `items`, `format` or `home` to publish. `answers` go before all else, by path. */
export async function feedSite(items: any[]) {
  const site = { items, format: 'rss', home: '', answers: {} as Record<string, Reply> }
  const text = () => FORMATS[site.format](site.items, site.home)
  const server = await startHttp(({ path }) => {
    if (site.answers[path]) return site.answers[path]
    if (path === '/feed') return { body: text() }
    if (path === '/card.png') return { body: PNG }
    const item = site.items.find(item => item.path.replace(/[?#].*/, '') === path)
    return item ? { headers: { 'content-type': 'text/html' }, body: pageOf(item) } : { status: 404 }
  })
  onTestFinished(async () => void (await server.stop()))
  return Object.assign(site, server, { home: server.origin, feed: `${server.origin}/feed`, text })
}
