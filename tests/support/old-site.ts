import { once } from 'node:events'
import { createServer } from 'node:http'
import { onTestFinished } from 'vitest'
import { contentType } from '../../lib/0-base/text/content-type.ts'

export const prose = topic =>
  `<p>These are some words about ${topic}, and they go on for long enough, with commas too, that they read as a paragraph about ${topic}.</p>`

/** A page in the old blog's theme. */
export function themed(title, main, head = '') {
  return `<!doctype html><html lang="en"><head><title>${title} | Old blog</title><link rel="stylesheet" href="/theme.css">${head}</head><body>
<header><nav><a href="/">Old blog</a> <a href="/about/">Me</a> <a href="https://code.example/ada">Code</a></nav></header>
<main>${main}</main><aside class="sidebar"><p>THEME sidebar words that every page has.</p></aside><footer>THEME footer</footer></body></html>`
}

export function postPage(title, date, text = prose(title), head = '') {
  return themed(
    title,
    `<article><header><h1>${title}</h1><time datetime="${date}">then</time></header><div class="post-content">${text}
<div class="share-buttons">THEME share</div></div><footer><a href="/tag/web/" rel="tag">Web</a></footer></article>
<div id="comments"><p>A VISITOR wrote this comment, at some length, and it is not the author's.</p></div>`,
    head,
  )
}

/**
 * A built site with a post for each of `posts`, by path. Its feed names the first alone, and its home page links to
 * all.
 */
export function builtSite(posts, more = {}) {
  const paths = Object.keys(posts)
  const list = paths.map(path => `<li><a href="${path}">A post</a></li>`).join('')
  const head = '<link rel="alternate" type="application/rss+xml" href="/feed.xml">'
  return {
    'index.html': themed(
      'Home',
      `<p>I write about <a href="/about/">the web</a> here.</p><h2>Posts</h2><ul>${list}</ul>`,
      head,
    ),
    'feed.xml': `<rss version="2.0"><channel><title>Old blog</title><link>https://old.example/</link>
<item><link>https://old.example${paths[0]}</link><guid isPermaLink="false">id-1</guid></item></channel></rss>`,
    'about/index.html': themed('About Ada', `<h1>About Ada</h1>${prose('Ada')}`),
    'tag/web/index.html': themed('Web', `<ul>${list}</ul>`),
    ...Object.fromEntries(paths.map(path => [path.slice(1).replace(/\/$/, '/index.html'), posts[path]])),
    ...more,
  }
}

/**
 * Serves these files on loopback until the test ends. A file may be a function that answers. `asked` has each request's
 * path.
 */
export async function serveFiles(files) {
  const asked: string[] = []
  const server = createServer((request, response) => {
    asked.push(request.url!)
    const name = decodeURIComponent(request.url!).replace(/\/$/, '/index.html').slice(1)
    const file = files[name]
    if (typeof file === 'function') return file(response)
    response.writeHead(file ? 200 : 404, { 'content-type': contentType(name.replace(/^\?.*/, 'index.html')) }).end(file)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return { url: `http://127.0.0.1:${(server.address() as any).port}`, asked }
}

export const redirectTo = location => response => response.writeHead(301, { location }).end()
