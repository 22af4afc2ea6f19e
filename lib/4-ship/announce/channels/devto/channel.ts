import { bodyOf } from './body.ts'
import { apiOf, type Reply } from '../http/api.ts'
import { ChannelFailure, ignoreFailure } from '../http/failure.ts'
import { textToCome } from '../twin.ts'
import { anySet, apiAddress, required } from '../../../../0-base/cli/variables.ts'
import { fit, oneLine } from '../wording/fit.ts'
import type { Account, Channel, Post, Posted, Surroundings } from '../channel.ts'

const PAGE_SIZE = 1000

interface Article {
  id: number
  url: string
  title: string
  canonical_url: string
  published: boolean
}

const isDraft = ({ published }: Partial<Article>): boolean => published === false

const titleOf = ({ entry }: Post): string => fit(oneLine(entry.title), 128)
const canonicalOf = ({ entry, canonical }: Post): string => canonical ?? entry.url

/** DEV takes four tags, of letters and digits alone. "C++" is left out, since "c" would mean something else. */
function tagsOf({ entry }: Post): string[] {
  const tags = entry.tags.map(tag => tag.toLowerCase().replace(/(?<=\w)[ .-](?=\w)/g, ''))
  return [...new Set(tags.filter(tag => /^[a-z\d]{1,30}$/.test(tag)))].slice(0, 4)
}

const bodyFor = ({ entry, lang }: Post, twin: string): Promise<string> => bodyOf(twin, { url: entry.url, lang })

function text(post: Post, body: string): string {
  return [titleOf(post), `Canonical: ${canonicalOf(post)}\nTags: ${tagsOf(post).join(', ') || 'none'}`, body].join(
    '\n\n',
  )
}

function open(surroundings: Surroundings): Account {
  const { env } = surroundings
  const source = "a key from DEV's Settings › Extensions"
  const key = required(env, 'DEVTO_API_KEY', source)
  const server = apiAddress(env, 'DEVTO_API_URL', 'https://dev.to').replace(/\/api$/, '')
  const headers = { 'api-key': key, 'Accept': 'application/vnd.forem.api-v1+json' }
  const api = apiOf({ label: 'DEV', secrets: [key], advice: { 401: `Set DEVTO_API_KEY to ${source}.` } }, surroundings)

  /** The account's articles with one of these canonical URLs, drafts too. */
  async function findOwn(links: string[], page = 1): Promise<Article[]> {
    const reply = await api.request(`${server}/api/articles/me/all?per_page=${PAGE_SIZE}&page=${page}`, { headers })
    if (!reply.ok || !Array.isArray(reply.body)) throw api.failure(reply)
    const articles = reply.body as Article[]
    const found = articles.filter(article => links.includes(article.canonical_url))
    return articles.length < PAGE_SIZE ? found : [...found, ...(await findOwn(links, page + 1))]
  }

  function nameDraft({ title, url, id }: Partial<Article>): string {
    return `the unpublished draft "${api.printable(title ?? id)}" (${api.link(url) ?? "see DEV's dashboard"})`
  }

  /** A refusal counts as a post only if readers can see the owner's article with that canonical URL. */
  async function afterRefusal(reply: Reply<Article>, canonical: string): Promise<Posted> {
    const isTaken = /canonical.url has already been taken/i.test(String(reply.body.error))
    const own = (await (isTaken ? findOwn([canonical]) : findOwn([canonical]).catch(ignoreFailure))) ?? []
    const published = own.find(article => !isDraft(article))
    if (published) return { url: api.link(published.url), already: true }
    if (own[0])
      throw api.failure(
        reply,
        `Nothing is posted, but ${nameDraft(own[0])} has this canonical URL. Publish or delete it on DEV.`,
      )
    throw api.failure(
      reply,
      isTaken
        ? `No article of this account has ${canonical}, so another account's does. Ask DEV to free it.`
        : undefined,
    )
  }

  return {
    async post(post, { unconfirmedAttempt, begin, twin }) {
      const { entry, lang } = post
      const canonical = canonicalOf(post)
      // The canonical URL is DEV's key, so a try under an earlier slug has to be looked for.
      const earlierLinks = unconfirmedAttempt?.links.filter(link => link !== canonical) ?? []
      const earlier = earlierLinks.length ? (await findOwn(earlierLinks)).find(article => !isDraft(article)) : undefined
      if (earlier) return { url: api.link(earlier.url), already: true }

      const article = {
        title: titleOf(post),
        description: oneLine(entry.description),
        body_markdown: await bodyFor(post, await twin()),
        canonical_url: canonical,
        main_image: entry.image,
        tags: tagsOf(post),
        language: lang.split('-')[0],
        published: true,
      }
      begin()
      const reply = await api.request<Article>(`${server}/api/articles`, { headers, json: { article } })
      if (reply.status === 422) return afterRefusal(reply, canonical)
      if (!reply.ok || !(reply.body.id || reply.body.url)) throw api.failure(reply)
      if (isDraft(reply.body))
        throw new ChannelFailure(`DEV kept the article as ${nameDraft(reply.body)}. Publish it there.`)
      return { url: api.link(reply.body.url) }
    },
    async check() {
      const reply = await api.request<{ username: string }>(`${server}/api/users/me`, { headers })
      if (!reply.ok || !reply.body.username) throw api.failure(reply)
      return `Signed in as ${api.printable(reply.body.username)}.`
    },
  }
}

export const devto: Channel = {
  name: 'devto',
  label: 'DEV',
  variables: ['DEVTO_API_KEY', 'DEVTO_API_URL'],
  isOn: env => anySet(env, 'DEVTO_API_KEY'),
  // An article whose original is on DEV is there already.
  takes: ({ entry, canonical }) => entry.type === 'articles' && !canonical?.startsWith('https://dev.to/'),
  text: post => text(post, textToCome(post)),
  wholeText: async (post, twin) => text(post, await bodyFor(post, twin)),
  canRepeat: () => true,
  open,
}
