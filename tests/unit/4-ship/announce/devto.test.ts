import { createServer } from 'node:http'
import { describe, expect, it, onTestFinished } from 'vitest'
import { devto } from '../../../../lib/4-ship/announce/channels/devto/channel.ts'
import { bodyOf } from '../../../../lib/4-ship/announce/channels/devto/body.ts'

const TAKEN = { status: 422, body: { error: 'Canonical url has already been taken. Email us for further details.' } }
const INVALID = { status: 422, body: { error: 'Body markdown is too long.' } }

/** Posts one article to a DEV that gives `answer`, and lists `own` a page at a time. */
async function post(answer, own: (url: string) => object[] | undefined, earlierLink?: string) {
  const server = createServer((request, response) => {
    const { searchParams } = new URL(request.url!, origin)
    const send = ({ status, body }) => response.writeHead(status).end(JSON.stringify(body))
    if (request.method === 'POST') return send(answer)
    const [size, page] = [Number(searchParams.get('per_page')), Number(searchParams.get('page'))]
    const articles = own(url)
    send({ status: articles ? 200 : 500, body: articles?.slice((page - 1) * size, page * size) ?? {} })
  })
  await new Promise<void>(resolve => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => void server.close())
  const origin = `http://127.0.0.1:${(server.address() as any).port}`
  const url = `${origin}/articles/a/`
  const account = devto.open({
    env: { DEVTO_API_KEY: 'secret', DEVTO_API_URL: origin },
    clock: { now: () => new Date() },
    timeoutMs: 30_000,
  } as any)
  const unconfirmedAttempt = earlierLink && { links: [earlierLink] }
  return account.post(
    { entry: { url, title: 'A', description: 'B', tags: [] }, lang: 'en' } as any,
    { begin() {}, twin: async () => '# A\n\nText.\n', unconfirmedAttempt } as any,
  )
}

const draft = canonical_url => ({
  id: 1,
  title: 'From the feed',
  url: 'https://dev.example/me/a-temp-slug',
  canonical_url,
  published: false,
})
const published = canonical_url => ({
  id: 2,
  title: 'A',
  url: 'https://dev.example/me/a',
  canonical_url,
  published: true,
})

describe('a refusal by DEV', () => {
  it.each([TAKEN, INVALID])('is a failure that names a draft with that canonical URL: $body.error', async answer => {
    const failure = await post(answer, url => [draft(url)]).catch(error => error)
    expect(failure.message).toContain(answer.body.error)
    expect(failure.message).toContain('draft "From the feed" (https://dev.example/me/a-temp-slug)')
  })

  it('means "already posted" when the article is published, however far down the list', async () => {
    const others = Array.from({ length: 1000 }, (_, index) => published(`https://site.example/${index}/`))
    expect(await post(TAKEN, url => [draft(url), ...others, published(url)])).toEqual({
      url: 'https://dev.example/me/a',
      already: true,
    })
  })

  it('is a failure when another account has the URL, or the list cannot be read', async () => {
    await expect(post(TAKEN, () => [])).rejects.toThrow('another account')
    await expect(post(TAKEN, () => undefined)).rejects.toThrow('DEV answered 500')
    await expect(post(INVALID, () => undefined)).rejects.toThrow('too long')
  })
})

describe('a draft on DEV', () => {
  it('under an earlier slug is not taken for the post', async () => {
    const old = 'https://site.example/articles/old/'
    expect(await post({ status: 201, body: published('') }, () => [draft(old)], old)).toEqual({
      url: 'https://dev.example/me/a',
    })
  })

  it('is a failure when that is all that DEV made of the article', async () => {
    await expect(post({ status: 201, body: draft('') }, () => [])).rejects.toThrow('unpublished draft')
  })
})

// The system test of the same name has what DEV makes of it.
describe("DEV's Markdown", () => {
  const body = (markdown: string, lang = 'en') =>
    bodyOf(`---\ntitle: "A"\n---\n\n# A\n\n${markdown}`, { url: 'https://site.example/a/', lang })

  it("is the owner's own, where DEV reads that rightly", async () => {
    const markdown = [
      '## Two *rules*',
      'Set `max_age` as in [the notes](https://a.example/?a=1&b=2), **always**.',
      '- One\n    1. Two',
      '> A quotation',
      '```yaml\nrun: ${{ a }} @b\n```',
      '![A plot](https://a.example/a.png)\n',
    ].join('\n\n')
    expect(await body(markdown)).toBe(markdown)
  })

  it("names a callout in the entry's language", async () => {
    expect(await body('> [!TIP]\n> Frag @ben.', 'de')).toBe('> **Tipp**\n>\n> Frag @\u200Bben.\n')
  })
})
