import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { escapeHtml, scriptJson } from '../../../../lib/0-base/text/escape.ts'
import { article, block, crumbs, faq, json, page, priced, problems, rated } from './pages.ts'

const on = (node, body = '', more = {}) => problems(page({ nodes: [node], body, ...more }))
const only = pattern => [expect.stringMatching(pattern)]
const ANSWER = 'Only when fired hot.'

describe('questions and answers', () => {
  it.each([
    `<details><summary>More</summary>${ANSWER}</details>`,
    '<p>Only&nbsp;when\n  <em>fired</em> hot&#46;</p>',
    `<p hidden="until-found">${ANSWER}</p>`,
    `<p class="hidden md:block">${ANSWER}</p>`,
    `<style>.a { display: none } .open .a { display: block }</style><p class="a">${ANSWER}</p>`,
    `<style>@media print { .a { display: none } }</style><p class="a">${ANSWER}</p>`,
    `<p style="opacity: 0.8; font-size: 0.9em">${ANSWER}</p>`,
  ])('counts %s as seen', answer => expect(on(faq(), `<h2>Is it food safe?</h2>${answer}`)).toEqual([]))

  it.each([
    `<div hidden><p>${ANSWER}</p></div>`,
    `<p style="color: red; DISPLAY: none">${ANSWER}</p>`,
    `<p style="visibility:hidden">${ANSWER}</p>`,
    `<p class="sr-only">${ANSWER}</p>`,
    `<style>p { margin: 0 } .a, .b { display: none }</style><p class="x b">${ANSWER}</p>`,
    `<template>${ANSWER}</template>`,
    `<script>"${ANSWER}"</script>`,
    `<!-- ${ANSWER} -->`,
    '<p>Only when fired.</p>',
  ])('does not count %s', answer =>
    expect(on(faq(), `<h2>Is it food safe?</h2>${answer}`)).toEqual(
      only(/^error visible-text: The answer to "Is it food safe\?"/),
    ),
  )

  it('ignores typographic quotes, and markup within an answer', () => {
    expect(
      on(
        faq('What\'s "cone 6"?', '<p>Hot &amp; slow...</p><ul><li>Very</li></ul>'),
        '<h2>What’s “cone 6”?</h2><p>Hot &amp; slow…</p>\n<ul>\n<li>Very</li></ul>',
      ),
    ).toEqual([])
  })

  it('finds any text that is escaped properly in both places', async () => {
    const text = fc
      .array(fc.oneof(fc.constantFrom('</script>', '<b>', '&amp;', '"', '<!--', ' ', '天気'), fc.string()))
      .map(parts => `Q ${parts.join('')}`)
    await fc.assert(
      fc.property(text, words => {
        const head = `<script type="application/ld+json">${scriptJson({ '@context': 'https://schema.org', '@graph': [faq(words, words), article({ headline: words.slice(0, 100) })] })}</script>`
        expect(
          problems(page({ nodes: [], head, h1: escapeHtml(words.slice(0, 100)), body: escapeHtml(words) })),
        ).toEqual([])
      }),
      { seed: 4 },
    )
  })

  it('has nothing to compare a pasted script with', () => expect(problems(block(json(faq())))).toEqual([]))
})

describe('headline, byline and trail', () => {
  it('compares the headline with the h1', () => {
    expect(on(article({ headline: 'Mixing glazes at home' }))).toEqual(
      only(/^warning visible-text: The headline .* differs from the h1/),
    )
    expect(on(article({ headline: 'Mixing glazes | Kiln' }), '', { h1: 'Mixing <em>Glazes</em>' })).toEqual([])
  })

  it('looks for each author', () => {
    expect(on(article({ author: [article().author, { '@type': 'Person', 'name': 'Ann Other' }] }))).toEqual(
      only(/^warning visible-text: The author "Ann Other"/),
    )
  })

  it('compares breadcrumbs with the visible trail, in order', () => {
    const list = crumbs('Home', 'Studio', 'Guides', 'Mixing glazes')
    const trail = text => `<nav aria-label="Breadcrumb">${text}</nav><footer>Studio Guides</footer>`
    expect(on(list, trail('🏠 / Studio / Guides'))).toEqual([])
    expect(on(list, trail('Home / Guides / Studio'))).toEqual(only(/^warning visible-text: The breadcrumb "Guides"/))
    expect(on(list, trail('Home / Shop / Guides'))).toEqual(only(/"Studio"/))
    expect(on(list)).toEqual(only(/"Studio" is not on the page/))
  })
})

describe('price and rating', () => {
  it.each([
    [1299.5, '1.299,50 €'],
    [1299.5, 'EUR 1,299.50'],
    [1299, '1&#8239;299 €'],
    [19.99, '€19<sup>99</sup>'],
    [20, '€20.00'],
    [0, 'Free'],
    [0, '€0'],
    [12, 'Costs 12'],
  ])('finds %s in %s', (price, body) => expect(on(priced(price), body)).toEqual([]))

  it.each([
    [4.99, '€14.99'],
    [20, '€25, since 20 May'],
    [0, '€5'],
    [5, '$5'],
  ])('refuses %s beside %s', (price, body) =>
    expect(on(priced(price), body)).toEqual(only(/^error visible-text: The price/)),
  )

  it('finds a price as any language writes it, beside other amounts', () => {
    const languages = [
      'en',
      'en-IN',
      'de',
      'de-CH',
      'fr',
      'fr-CA',
      'es',
      'pt-BR',
      'it',
      'nl',
      'sv',
      'pl',
      'cs',
      'hu',
      'tr',
      'ru',
      'ja',
      'zh',
      'ko',
      'id',
      'hi',
      'bn',
      'ar-EG',
      'fa',
      'he',
      'vi',
    ]
    const offers = [
      [12, 'USD'],
      [4.99, 'USD'],
      [1299, 'EUR'],
      [123456.5, 'GBP'],
      [1200, 'JPY'],
      [5000, 'HUF'],
      [49, 'SEK'],
      [15, 'CAD'],
    ] as const
    const missed = languages.flatMap(language =>
      offers.flatMap(([price, currency]) => {
        const shown = new Intl.NumberFormat(language, { style: 'currency', currency }).format(price)
        return on(priced(price, currency), `<p>${shown}</p><p>Others charge €77.</p>`).length
          ? `${language} ${shown}`
          : []
      }),
    )
    expect(missed).toEqual([])
  })

  it('only warns when the page shows no price at all', () =>
    expect(on(priced(5))).toEqual(only(/^warning visible-text/)))

  it('needs the rating and its count on the page', () => {
    expect(on(rated({ ratingValue: 4.57 }), 'Free. An average of 4,6 from 87 votes')).toEqual([])
    expect(on(rated(), 'Free. <span role="img" aria-label="4.6 stars"></span> (87)')).toEqual([])
    expect(on(rated(), 'Free. <p hidden>4.6 (87)</p>')).toEqual(only(/^error visible-text: The rating "4.6"/))
    expect(on(rated({ ratingValue: 5 }), 'Free. 3.1 out of 5, 87 votes')).toEqual(
      only(/^error visible-text: The rating "5"/),
    )
    const review = {
      '@type': 'Review',
      'author': article().author,
      'reviewRating': { '@type': 'Rating', 'ratingValue': 4 },
    }
    expect(on({ ...priced(0), review }, 'Free.')).toEqual(only(/^warning visible-text: The rating "4"/))
    expect(on(rated(), 'Free. 4.6 from 12 reviews')).toEqual(only(/^error visible-text: The rating count "87"/))
  })
})

describe('the head', () => {
  it.each([
    [
      page()
        .replace(/<title>.*<\/title>/, '')
        .replace('<h1>', '<svg><title>Icon</title></svg><h1>'),
      /^error head: .* no title/,
    ],
    [page().replace(/<meta name="description".*?>/, ''), /^warning head: .* no meta description/],
    [page().replace(/<link.*?>/, ''), /^warning head: .* no canonical/],
    [page({ head: '<link rel="canonical" href="https://other.example/">' }), /^error head: .* two canonical/],
    [page({ body: '<h1>Again</h1>' }), /^warning head: .* 2 h1/],
    [page().replace(/<h1>.*<\/h1>/, ''), /^warning head: .* no h1/],
    [page({ card: '' }), /^warning head: .* missing: og:image/],
    [page({ card: '/card.png' }), /^error head: og:image/],
    [page({ body: '<img src="a.png"><img src="b.png" alt="">' }), /^warning image: .*a.png.* no alt/],
    [page({ nodes: [] }), /^warning recommended: .* no structured data/],
  ])('finds one fault (%#)', (html, message) => expect(problems(html)).toEqual(only(message)))

  it('asks only a title of a noindex page, and nothing of a redirect', () => {
    expect(problems('<!doctype html><title>Search</title><meta name="ROBOTS" content="noindex,follow">')).toEqual([])
    expect(problems('<!doctype html><meta http-equiv="refresh" content="0; url=/new/">')).toEqual([])
  })
})
