import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parser } from '../lib/1-read/markdown/parser.ts'
import { writeFiles } from '../lib/5-setup/scaffold/write-files.ts'
import { type Article, articles } from './articles.ts'
import { measure, type Run } from './measure.ts'
import { pictureFiles } from './pictures.ts'

const PUSHPOST = [process.execPath, fileURLToPath(new URL('../bin/pushpost.mjs', import.meta.url))]
const URL_OF_BLOG = 'https://old.example'
const PAGE_SIZE = 20

const pathOf = ({ published, slug }: Article): string => `/${published.replaceAll('-', '/')}/${slug}/`
const linksTo = (posts: Article[]): string =>
  posts.map(post => `<li><a href="${pathOf(post)}">${post.title}</a></li>`).join('')

/** The theme gives no name to a post's text, so the extractor has to find it. */
function page(title: string, main: string, recent: Article[]): string {
  const tags = Array.from(
    { length: 40 },
    (_, number) => `<li><a href="/tag/topic-${number}/">topic-${number}</a></li>`,
  ).join('')
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${title} | Old</title><link rel="alternate" type="application/rss+xml" href="/feed.xml">
<style>${'.a{margin:0 auto;color:#222}'.repeat(200)}</style></head><body><header><nav><a href="/">Old</a> <a href="/page/2/">Older</a></nav></header>
<div class="row"><div class="wide">${main}</div><div class="sidebar"><ul>${linksTo(recent)}</ul><ul>${tags}</ul></div></div><footer>Made with care.</footer></body></html>`
}

function postHtml(post: Article): string {
  const text = parser
    .render(post.markdown, { warnings: [] })
    .replace(/(?<=<pre>.*>)[^<]+/g, code => code.replace(/\b(?<!&)[a-z]+\b/g, '<span class="k">$&</span>'))
  const tags = post.tags.map(tag => `<a href="/tag/${tag}/">${tag}</a>`).join(' ')
  return (
    `<h1>${post.title}</h1><p><time ` +
    `datetime="${post.published}">${post.published}</time></p>${text}<p>${tags}</p><div class="box">This blog is ` +
    'sponsored by nobody at all.</div>'
  )
}

function builtSite(posts: Article[]): Record<string, string | Uint8Array> {
  const recent = posts.slice(-10)
  const items = posts
    .slice(-PAGE_SIZE)
    .map(
      post =>
        `<item><title>${post.title}</title><link>${URL_OF_BLOG}${pathOf(post)}</link><guid>${post.slug}</guid></item>`,
    )
  const files = {
    'feed.xml': `<rss version="2.0"><channel><title>Old</title><link>${URL_OF_BLOG}/</link>${items.join('')}</channel></rss>`,
  } as Record<string, string | Uint8Array>
  for (let number = 1; (number - 1) * PAGE_SIZE < posts.length; number++) {
    const listing =
      `<ul>${linksTo(posts.slice((number - 1) * PAGE_SIZE, number * PAGE_SIZE))}</ul><a ` +
      `href="/page/${number + 1}/">Older</a>`
    files[number === 1 ? 'index.html' : `page/${number}/index.html`] = page('Posts', listing, recent)
  }
  for (const post of posts) {
    const folder = pathOf(post).slice(1, -1)
    Object.assign(
      files,
      { [`${folder}/index.html`]: page(post.title, postHtml(post), recent) },
      pictureFiles([post], folder),
    )
  }
  return files
}

/** Imports a built folder of so many posts into a new site, and checks that each came whole. */
export async function importPublished(count: number): Promise<Run> {
  const scratch = mkdtempSync(join(tmpdir(), 'pushpost-import-'))
  try {
    writeFiles(join(scratch, 'old'), builtSite(articles(count)))
    await measure(scratch, [...PUSHPOST, 'init', 'site', '--no-install', '--from', '1.0.0'])
    const run = await measure(join(scratch, 'site'), [...PUSHPOST, 'import', '../old', '--json'])
    const { addresses, texts } = JSON.parse(run.stdout).proof
    if (addresses.kept !== count || texts.kept !== count)
      throw new Error(`Of ${count} posts, ${addresses.kept} kept their address and ${texts.kept} their text.`)
    return run
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}
