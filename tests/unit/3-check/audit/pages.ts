import { crc32, deflateSync } from 'node:zlib'
import { checkPage } from '../../../../lib/3-check/audit/check-page.ts'
import { loadVocabulary } from '../../../../lib/3-check/audit/load-vocabulary.ts'
import { readPage } from '../../../../lib/3-check/audit/page.ts'
import { richResultsOf } from '../../../../lib/3-check/audit/google/eligible.ts'

export const SITE = 'https://kiln.example/'
export const PAGE = `${SITE}glazes/`

export const article = (more = {}) => ({
  '@type': 'Article',
  'headline': 'Mixing glazes',
  'author': { '@type': 'Person', 'name': 'Zoë Potter', 'url': 'https://zoe.example/' },
  'image': 'https://cdn.example/glazes.png',
  'datePublished': '2026-05-04T10:00:00Z',
  'dateModified': '2026-05-06T10:00:00Z',
  ...more,
})

export const app = (more = {}) => ({
  '@type': 'SoftwareApplication',
  'name': 'Glaze calculator',
  'applicationCategory': 'UtilitiesApplication',
  'operatingSystem': 'Any',
  'offers': { '@type': 'Offer', 'price': 0, 'priceCurrency': 'EUR' },
  ...more,
})

export const priced = (price, priceCurrency = 'EUR') => app({ offers: { '@type': 'Offer', price, priceCurrency } })
export const rated = (rating = {}) =>
  app({ aggregateRating: { '@type': 'AggregateRating', 'ratingValue': 4.6, 'ratingCount': 87, ...rating } })

export const faq = (name = 'Is it food safe?', text = 'Only when fired hot.') => ({
  '@type': 'FAQPage',
  'mainEntity': [{ '@type': 'Question', name, 'acceptedAnswer': { '@type': 'Answer', text } }],
})

export const crumbs = (...items) => ({
  '@type': 'BreadcrumbList',
  'itemListElement': items.map((item, index) => ({
    '@type': 'ListItem',
    'position': index + 1,
    'item': SITE,
    ...(typeof item === 'string' ? { name: item } : item),
  })),
})

export const json = (...nodes) =>
  JSON.stringify(
    { '@context': 'https://schema.org', ...(nodes.length === 1 ? nodes[0] : { '@graph': nodes }) },
    null,
    2,
  )
export const block = text => `<script type="application/ld+json">${text.replaceAll('</', '<\\/')}</script>`

/** A page with no finding, unless the arguments give it one. */
export function page({
  url = PAGE,
  title = `Page at ${url}`,
  nodes = [{ '@type': 'WebPage' }] as any[],
  head = '',
  h1 = 'Mixing glazes',
  body = '',
  card = 'https://cdn.example/card.png',
} = {}) {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title>
<meta name="description" content="About ${url}"><link rel="canonical" href="${url}">
<meta property="og:title" content="${title}"><meta property="og:description" content="About it"><meta property="og:type" content="website">
<meta property="og:url" content="${url}"><meta property="og:image" content="${card}">
${head}${nodes.length ? block(json(...nodes)) : ''}
</head><body><h1>${h1}</h1><p>By Zoë Potter</p>${body}</body></html>`
}

export const sitemap = (...urls) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls.map(url => `<url><loc>${url}</loc></url>\n`).join('')}</urlset>`

export function png(width, height) {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)])
    bytes.writeUInt32BE(data.length)
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4)
    return bytes
  }
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0])
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(Buffer.alloc((width + 1) * height))),
    chunk('IEND', Buffer.alloc(0)),
  ])
}

export function check(text) {
  const read = readPage({ file: 'input', text }, loadVocabulary())
  const findings = checkPage(read)
  return { findings, richResults: richResultsOf(read, findings) }
}

/** Errors and warnings, as "severity rule: message". */
export const lines = findings =>
  findings
    .filter(({ severity }) => severity !== 'info')
    .map(({ severity, rule, message }) => `${severity} ${rule}: ${message}`)
export const problems = text => lines(check(text).findings)
