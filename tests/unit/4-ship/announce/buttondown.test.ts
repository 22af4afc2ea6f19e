import { findAll, textContent } from 'domutils'
import * as fc from 'fast-check'
import { parseDocument } from 'htmlparser2'
import sharp from 'sharp'
import { describe, expect, it, onTestFinished } from 'vitest'
import { escapeMarkdown } from '../../../../lib/0-base/text/escape.ts'
import { mailBody } from '../../../../lib/4-ship/announce/channels/buttondown/mail.ts'
import { articleFiles, git, ledgerOf, siteRepository } from '../../../support/git.ts'
import { staticHost } from '../../../support/deployed-site.ts'
import { onlyOnce, startNetworks } from '../../../support/networks.ts'
import { HOUR } from '../../../support/networks-apis.ts'
import { channelSite } from '../../../support/channel-site.ts'
import { runAnnounce } from '../../../support/announcing.ts'

const PAGE = 'https://example.com/articles/a/'
const mail = (markdown, lang = 'en') =>
  mailBody(`---\ntitle: "A"\n---\n\n# A\n\n${markdown}\n`, { entry: { url: PAGE } as any, lang })

describe('a mail', () => {
  it.each([
    ['## Setup {#start}', '<h2>Setup</h2>'],
    ['[Top](#start)', `<a href="${PAGE}#start">Top</a>`],
    [
      '![Plot](https://example.com/p.png){width=900}',
      '<img src="https://example.com/p.png" alt="Plot" width="600" style="max-width:100%',
    ],
    ['![Plot](https://example.com/p.svg)', '<a href="https://example.com/p.svg">↗ Plot</a>'],
    ['![Talk](https://youtu.be/abc)', '<a href="https://www.youtube.com/watch?v=abc">↗ Talk (YouTube)</a>'],
    ['![Demo](https://example.com/d.mp4)', '<a href="https://example.com/d.mp4">↗ Demo</a>'],
    ['It is $a^2$.', 'It is <code>a^2</code>.'],
    ['$$\n\\frac{a}{b}\n$$', `\\frac{a}{b}</code></pre>\n<p><a href="${PAGE}">`],
    ['```mermaid\ngraph TD\nA-->B\n```', `A--&gt;B</code></pre>\n<p><a href="${PAGE}">`],
    ['```js title="a.js"\n// <b>\n```', '<strong>a.js</strong></p>\n<pre dir="ltr"'],
    ['> [!TIP]\n> Read it.', '<p><strong>Tip</strong></p><p>Read it.</p>\n</blockquote>'],
    [':::details More\nHidden.\n:::', '<p>Hidden.</p>'],
    ['- [x] done', '☑'],
    ['| a |\n|--:|\n| 1 |', 'padding:4px 8px;text-align:right">1</td>'],
    ['So.[^1]\n\n[^1]: A note.', '<sup>1</sup>'],
    ['<svg aria-label="Chart"><circle/></svg><script>alert(1)</script>', `<a href="${PAGE}">↗ Chart</a>`],
  ])('shows %j with what mail readers know', async (markdown, html) => {
    const body = await mail(markdown)
    expect(body).toContain(html)
    expect(body).not.toMatch(/<(?:h1|svg|math|iframe|video|script|details|input)|class=|title: /)
  })

  it('runs from right to left in such a language', async () => {
    expect(await mail('مرحبا', 'ar')).toContain('<div lang="ar" dir="rtl">')
  })

  it("keeps the owner's text as text, out of Buttondown's templates too", async () => {
    const words = fc
      .array(fc.constantFrom('{', '{{', '}}', '{%', '%}', '{#', '<b>', '&amp;', '"', 'a', ' b', '*'), { minLength: 1 })
      .map(parts => `a${parts.join('')}a`)
    await fc.assert(
      fc.asyncProperty(words, async text => {
        const body = await mail(
          `${escapeMarkdown(text)}\n\n~~~\n${text}\n~~~\n\n![${escapeMarkdown(text)}](<https://example.com/{{a}}.png>)`,
        )
        const [paragraph, code] = findAll(
          ({ name }) => name === 'p' || name === 'pre',
          parseDocument(body).children,
        ).map(textContent)
        expect([paragraph, code, /\{[{%#]/.test(body)]).toEqual([text, text, false])
      }),
      { seed: 1 },
    )
  })
})

describe('Buttondown', () => {
  it('gets pictures that Outlook shows, at most 600 pixels wide, and one of a light and dark pair', async () => {
    const networks = await startNetworks()
    onTestFinished(async () => void (await networks.stop()))
    const host = await staticHost()
    const site = siteRepository({ old: {} }, { url: host.origin })
    await runAnnounce(site, networks.env(['buttondown']))
    const picture = width => sharp({ create: { width, height: 200, channels: 3, background: 'red' } })
    site.commit({
      ...articleFiles({ old: {}, fresh: {} }),
      'app/content/fresh.md':
        '![Light](day.png#gh-light-mode-only)![Dark](night.png#gh-dark-mode-only)\n\n![Mid](mid.png) ![Small](s.webp)',
      'app/content/day.png': await picture(3000).png().toBuffer(),
      'app/content/night.png': await picture(3000).png().toBuffer(),
      'app/content/mid.png': await picture(900).png().toBuffer(),
      'app/content/s.webp': await picture(300).webp().toBuffer(),
    })
    await host.deploy(site.root)
    await runAnnounce(site, networks.env(['buttondown']), { waitMs: 0 })

    const shown = findAll(({ name }) => name === 'img', parseDocument(networks.posts.buttondown[0].body).children)
    const formatAt = async src => (await sharp(await (await fetch(src)).arrayBuffer()).metadata()).format
    expect(
      await Promise.all(shown.map(async ({ attribs }) => [attribs.alt, await formatAt(attribs.src), attribs.width])),
    ).toEqual([
      ['Light', 'jpeg', '600'],
      ['Mid', 'png', '600'],
      ['Small', 'jpeg', '300'],
    ])
  })

  it.each([
    ['the draft', ({ method, path }) => method === 'POST' && !path.endsWith('/publish')],
    ['its sending', ({ path }) => path.endsWith('/publish')],
  ])('sends one mail when the request for %s is lost, and the next run is a day later', async (_, isHit) => {
    const { networks, announce, publish, later } = await channelSite(['buttondown'])
    networks.faults.buttondown = request => (isHit(request) ? { drop: true } : undefined)
    publish({ fresh: {} })
    expect((await announce()).results).toEqual({ fresh: 'failed' })
    networks.faults.buttondown = undefined
    later(24 * HOUR)
    publish({ fresh: { title: 'Mended' } })
    await announce()
    expect([networks.posts.buttondown, networks.memory.emails.length]).toMatchObject([[{ subject: 'Mended' }], 1])
  })

  it('calls a mail unknown that was deleted after its answer was lost', async () => {
    const { networks, announce, publish } = await channelSite(['buttondown'])
    networks.afterPosting.buttondown = onlyOnce({ status: 504 })
    networks.faults.buttondown = () => void (networks.posts.buttondown.length && networks.memory.emails.pop())
    publish({ fresh: {} })
    expect([(await announce()).results, networks.posts.buttondown.length]).toEqual([{ fresh: 'unknown' }, 1])
  })

  it('sends no second mail for --force, even after the ledger is lost', async () => {
    const { origin, networks, announce, publish } = await channelSite(['buttondown'])
    publish({ fresh: {} })
    await announce()
    git(origin, ['branch', '-D', 'announcements'])
    expect((await announce({ only: ['articles/fresh'], force: true })).outcomes[0].channels).toEqual({
      buttondown: 'already posted',
    })
    expect(networks.posts.buttondown).toHaveLength(1)
  })

  it('is shown whole by a dry run, before the page is live and with no key', async () => {
    const site = siteRepository({ old: {} })
    site.commit({ ...articleFiles({ old: {}, fresh: {} }), 'app/content/fresh.md': 'See [the old one](old.md).\n' })
    const {
      outcomes: [{ texts }],
    } = await runAnnounce(site, {}, { dryRun: true, channels: ['buttondown'] })
    expect(texts.buttondown).toMatch(
      /^Subject: Title of fresh\n[^]*<p>See <a href="https:\/\/example.com\/articles\/old\/">the old one<\/a>/,
    )
    expect([git(site.root, ['status', '--porcelain', '--ignored']), ledgerOf(site.root)]).toEqual(['', undefined])
  })
})
