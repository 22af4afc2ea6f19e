import MarkdownIt from 'markdown-it'
import { apiOf } from './http/api.ts'
import { ChannelFailure, ignoreFailure } from './http/failure.ts'
import { download } from './http/live-site.ts'
import { anySet, apiAddress, required } from '../../../0-base/cli/variables.ts'
import { fit, oneLine } from './wording/fit.ts'
import type { Account, Channel, Post, Surroundings } from './channel.ts'

const PAGE_SIZE = 1000

interface Article {
  id: number
  url: string
  canonical_url: string
}

const titleOf = ({ entry }: Post): string => fit(oneLine(entry.title), 128)
const twinUrl = ({ entry }: Post): string => `${entry.url}index.md`
const canonicalOf = ({ entry, canonical }: Post): string => canonical ?? entry.url

/** DEV takes four tags, of letters and digits alone. "C++" is left out, since "c" would mean something else. */
function tagsOf({ entry }: Post): string[] {
  const tags = entry.tags.map(tag => tag.toLowerCase().replace(/(?<=\w)[ .-](?=\w)/g, ''))
  return [...new Set(tags.filter(tag => /^[a-z\d]{1,30}$/.test(tag)))].slice(0, 4)
}

/** Outside code, DEV runs `{{ }}` and `{% %}` as Liquid and notifies every @name. A zero-width space stops both. */
function asText(line: string): string {
  return line.replace(/(`+).+?\1|https?:\/\/[^\s<>)]+|(\{(?=[{%])|(?<!\w)@(?=[\w-]))/g, (found, _, sign) => sign ? `${sign}\u200B` : found)
}

/** The twin without its front matter and heading, which DEV has fields for. */
export function bodyOf(twin: string): string {
  const text = twin.replace(/\r\n/g, '\n').replace(/^---\n.*?\n---\n/s, '').trimStart().replace(/^# .*\n+/, '')
  const code = new MarkdownIt().parse(text, {}).filter(({ type }) => type === 'fence' || type === 'code_block')
  const isCode = (line: number): boolean => code.some(({ map }) => line >= map![0] && line < map![1])
  const body = text.split('\n').map((line, index) => isCode(index) ? line : asText(line)).join('\n')
  // A rule at the very top would be read as front matter.
  return body.replace(/^---/, '***')
}

async function liveBody(post: Post): Promise<string> {
  const twin = (await download(twinUrl(post), 'The twin')).toString()
  if (/^\s*</.test(twin)) throw new ChannelFailure(`The host answers ${twinUrl(post)} with a page, not with Markdown. Deploy the whole build.`)
  return bodyOf(twin)
}

function text(post: Post, body = `(The text of ${twinUrl(post)}, once that is served.)`): string {
  return [titleOf(post), `Canonical: ${canonicalOf(post)}\nTags: ${tagsOf(post).join(', ') || 'none'}`, body].join('\n\n')
}

function open(surroundings: Surroundings): Account {
  const { env } = surroundings
  const source = 'a key from DEV\'s Settings › Extensions'
  const key = required(env, 'DEVTO_API_KEY', source)
  const server = apiAddress(env, 'DEVTO_API_URL', 'https://dev.to').replace(/\/api$/, '')
  const headers = { 'api-key': key, 'Accept': 'application/vnd.forem.api-v1+json' }
  const api = apiOf({ label: 'DEV', secrets: [key], advice: { 401: `Set DEVTO_API_KEY to ${source}.` } }, surroundings)

  /** The list is newest first, so one page holds any recent try. */
  async function findOwn(links: string[]): Promise<Article | undefined> {
    const reply = await api.ask(`${server}/api/articles/me/all?per_page=${PAGE_SIZE}`, { headers })
    if (!reply.ok || !Array.isArray(reply.body)) throw api.failure(reply)
    return (reply.body as Article[]).find(article => links.includes(article.canonical_url))
  }

  return {
    async post(post, { doubt, begin }) {
      const { entry, lang } = post
      const canonical = canonicalOf(post)
      // The canonical URL is DEV's key, so a try under an earlier slug has to be looked for.
      const earlierLinks = doubt?.links.filter(link => link !== canonical) ?? []
      const earlier = earlierLinks.length ? await findOwn(earlierLinks) : undefined
      if (earlier) return { url: api.link(earlier.url), already: true }

      const article = {
        title: titleOf(post),
        description: oneLine(entry.description),
        body_markdown: await liveBody(post),
        canonical_url: canonical,
        main_image: entry.image,
        tags: tagsOf(post),
        language: lang.split('-')[0],
        published: true,
      }
      begin()
      const reply = await api.ask<Article>(`${server}/api/articles`, { headers, json: { article } })
      if (reply.ok && (reply.body.id || reply.body.url)) return { url: api.link(reply.body.url) }
      const existing = reply.status === 422 ? await findOwn([canonical]).catch(ignoreFailure) : undefined
      const isTaken = reply.status === 422 && /canonical.url has already been taken/i.test(String(reply.body.error))
      if (!existing && !isTaken) throw api.failure(reply)
      return { url: api.link(existing?.url), already: true }
    },
    async check() {
      const reply = await api.ask<{ username: string }>(`${server}/api/users/me`, { headers })
      if (!reply.ok || !reply.body.username) throw api.failure(reply)
      return `Signed in as ${api.printable(reply.body.username)}.`
    },
    preview: async post => text(post, await liveBody(post).catch(ignoreFailure)),
  }
}

export const devto: Channel = {
  name: 'devto',
  label: 'DEV',
  variables: ['DEVTO_API_KEY', 'DEVTO_API_URL'],
  isOn: env => anySet(env, 'DEVTO_API_KEY'),
  // An article whose original is on DEV is there already.
  takes: ({ entry, canonical }) => entry.type === 'articles' && !canonical?.startsWith('https://dev.to/'),
  text: post => text(post),
  canRepeat: () => true,
  open,
}
