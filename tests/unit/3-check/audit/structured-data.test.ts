import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { loadVocabulary } from '../../../../lib/3-check/audit/load-vocabulary.ts'
import { parseIsoDate } from '../../../../lib/3-check/audit/rules/dates.ts'
import { REPO } from '../../../support/run.ts'
import { app, article, block, check, crumbs, faq, json, page, PAGE, priced, problems, rated, SITE } from './pages.ts'

const only = pattern => [expect.stringMatching(pattern)]
const person = { '@type': 'Person', 'name': 'Zoë' }
const withContext = (context, node: object = person) => JSON.stringify({ '@context': context, ...node })
const org = (more = {}) => ({
  '@type': 'Organization',
  'name': 'Kiln',
  'url': SITE,
  'logo': `${SITE}logo.png`,
  ...more,
})

describe('syntax', () => {
  it('places a JSON error by line and column of the HTML file', () => {
    const [finding] = check(`<p>Hi</p>\n${block('{\n  "@type": "Person"\n  "name": "Zoë"\n}')}`).findings
    expect(finding).toMatchObject({
      rule: 'json-syntax',
      severity: 'error',
      line: 4,
      column: 3,
      message: expect.stringContaining('line 4, column 3'),
    })
  })

  it.each([
    ['{"a": 1,}', /a key in double quotes/],
    ['{"a": "one\ntwo"}', /not closed on its line/],
    ['{“a”: 1}', /straight double quotes/],
    ['{&quot;a&quot;: 1}', /HTML entities/],
    ['{} // note', /no comments/],
    ['{}{}', /text follows/],
    [' ', /empty/],
    ['['.repeat(100_000), /more than 100 levels/],
    [`["\n${'['.repeat(100_000)}`, /not closed/],
    [JSON.stringify(json(person)), /must be an object/],
    ['{"@context": "https://schema.org", "@type": "Person", "name": "A", "name": "B"}', /Duplicate key "name"/],
  ])('refuses bad JSON (%#)', (text, message) => {
    expect(problems(block(text))).toEqual(only(new RegExp(`^error json-syntax: .*${message.source}`)))
  })

  it('reads 100 levels, and still audits the other blocks after a broken one', () => {
    expect(problems(`${'['.repeat(99)}${json(person)}${']'.repeat(99)}`)).toEqual([])
    expect(problems(block('{') + block(json({ '@type': 'Persom' })))).toHaveLength(2)
  })

  it.each([
    withContext('http://schema.org/'),
    withContext('https://health-lifesci.schema.org'),
    withContext({ '@vocab': 'https://schema.org/' }),
    withContext(['https://schema.org', { '@language': 'en', 'dc': 'http://purl.org/dc/terms/' }], {
      ...person,
      'dc:title': 'x',
      '@type': ['Person', 'dc:Agent'],
    }),
    withContext(['https://schema.org', 'https://w3id.org/codemeta/3.0'], {
      '@type': 'SoftwareSourceCode',
      'readme': 'x',
    }),
    withContext({ s: 'http://schema.org/' }, { '@type': 's:Person', 's:name': 'Zoë' }),
    withContext(
      { Human: 'https://schema.org/Person', called: { '@id': 'https://schema.org/name' } },
      { '@type': 'Human', 'called': 'Zoë' },
    ),
    withContext('https://schema.org', {
      type: 'Person',
      id: '#zoe',
      name: { '@value': 'Zoë', '@language': 'en' },
      knows: { '@list': [person] },
      email: null,
    }),
    withContext('https://www.w3.org/ns/activitystreams', { '@type': 'Article', 'summary': 'x' }),
    JSON.stringify({ '@type': 'https://schema.org/Person', 'https://schema.org/name': 'Zoë' }),
    `[${json(person)}, ${json(person)}]`,
  ])('accepts %s', text => expect(problems(text)).toEqual([]))

  it.each([
    JSON.stringify(person),
    `[${json(person)}, ${JSON.stringify(person)}]`,
    withContext('schema.org'),
    withContext('https://shema.org'),
    withContext('https://example.org/context'),
    withContext({ '@vocab': 'https://schema.com/' }),
    withContext({ s: 'https://schema.org/' }),
  ])('finds the missing or wrong context in %s', text => expect(problems(text)).toEqual(only(/^error context/)))

  it('checks terms written with a prefix', () => {
    expect(problems(withContext({ s: 'https://schema.org/' }, { '@type': 's:Place', 's:nmae': 'Zoë' }))).toEqual(
      only(/no property nmae. Did you mean "name"/),
    )
  })

  it("survives any JSON made of JSON-LD's words", async () => {
    const key = fc.constantFrom(
      '@context',
      '@vocab',
      '@base',
      '@import',
      '@id',
      '@type',
      '@graph',
      '@value',
      '@list',
      '@reverse',
      '@nest',
      '__proto__',
      'constructor',
      'name',
      'url',
      'author',
      'offers',
      'price',
      'priceCurrency',
      'item',
      'itemListElement',
      'mainEntity',
      'aggregateRating',
      'ratingValue',
    )
    const word = fc.constantFrom(
      'https://schema.org',
      '#a',
      '#b',
      'Article',
      'Product',
      'FAQPage',
      'BreadcrumbList',
      'ListItem',
      'AggregateRating',
      'constructor',
      '',
      'http://',
      1,
      null,
      true,
    )
    const { value } = fc.letrec(tie => ({
      value: fc.oneof(
        { maxDepth: 5 },
        word,
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(key, tie('value'), { maxKeys: 6 }),
      ),
    }))
    await fc.assert(
      fc.property(fc.dictionary(key, value), word, (node, type) =>
        check(page({ nodes: [{ '@type': type, ...node }] })).findings.every(({ message, fix }) => message && fix),
      ),
      { seed: 4, numRuns: 1500 },
    )
  })
})

describe('vocabulary and values', () => {
  it.each([
    [{ '@type': 'Organisation' }, /^error unknown-type: .* Did you mean "Organization"/],
    [{ '@type': 'person' }, /^error unknown-type: .* Did you mean "Person"/],
    [{ name: 'Zoë' }, /^error unknown-type: .* no @type/],
    [article({ wordcount: 3 }), /^error unknown-property: .* Did you mean "wordCount"/],
    [{ ...person, '@Id': '#a' }, /^error unknown-property: .* Did you mean "@id"/],
    [article({ cookTime: 'PT1H' }), /^warning property-domain: cookTime is not a property of Article/],
    [{ ...person, awards: 'x' }, /^warning superseded: .* awards with award/],
    [{ '@type': 'Code' }, /^warning superseded: .* SoftwareSourceCode/],
    [article({ publisher: { '@type': 'Book' } }), /^error value-type: publisher holds a node of type Book/],
    [article({ publisher: 7 }), /^error value-type: publisher/],
    [article({ publisher: 'Kiln' }), /^warning value-type: publisher is the text/],
    [article({ description: { name: 'x', ...person } }), /^error value-type: description/],
    [article({ wordCount: 'many' }), /^error value-type: wordCount/],
    [article({ wordCount: 1.5 }), /^error value-type: wordCount/],
    [article({ isAccessibleForFree: 'yes' }), /^error value-type: isAccessibleForFree/],
    [{ '@type': 'Offer', 'availability': 'https://schema.org/InStok' }, /^error value-type: .* Did you mean "InStock"/],
    [{ '@type': 'Offer', 'availability': { '@id': 'https://schema.org/Monday' } }, /^error value-type: availability/],
    ...[
      '2026-02-30',
      '2026-13-01',
      '2026-05-04 10:00:00',
      '2026-05-04T25:00:00Z',
      '04/05/2026',
      '2026-5-4',
      1777888800,
    ].map(dateCreated => [article({ dateCreated }), /^error date: dateCreated/]),
    ...['5 minutes', 'P', 'PT', 'P5H', 'PT5'].map(timeRequired => [
      article({ timeRequired }),
      /^error date: timeRequired/,
    ]),
    [article({ dateModified: '2026-05-04T11:00:00+02:00' }), /^error date: dateModified .* is before datePublished/],
    [article({ datePublished: '2026-05-04' }), /^warning recommended: .* no time zone/],
    ...['glaze.png', '//cdn.example/a.png', 'www.kiln.example:80/a', 'https:/a.png'].map(image => [
      article({ image }),
      /^error url: image/,
    ]),
    ...['€5', '1,299.00', 'free', -1].map(price => [priced(price), /^error value-type: price/]),
    [priced(5, '€'), /^error value-type: priceCurrency/],
    [priced(5, null), /^warning required: price has no priceCurrency/],
    [rated({ ratingValue: 7 }), /^error rating: .* outside its scale, 1 to 5/],
    [rated({ ratingValue: '4,5' }), /^error rating: .* not all numbers/],
    [rated({ ratingCount: 0 }), /^error rating/],
    [rated({ ratingCount: undefined }), /^error required: .* ratingCount/],
    [article({ headline: 'x'.repeat(111) }), /^warning recommended: headline has 111/],
  ])('finds the one fault in %j', (node, message) => expect(problems(json(node))).toEqual(only(message)))

  it.each([
    article({
      headline: '🏺'.repeat(110),
      dateCreated: '2024-02-29',
      copyrightYear: '2026',
      timeRequired: 'P1DT2.5H',
      isAccessibleForFree: 'False',
    }),
    article({
      '@type': ['TechArticle', 'Article'],
      'proficiencyLevel': 'Expert',
      'dateModified': '2026-05-04T06:00:00-05:00',
    }),
    {
      '@type': 'Event',
      'name': 'Firing',
      'description': 'x',
      'image': `${SITE}a.png`,
      'startDate': '2026-05-04T10:00',
      'endDate': '2026-05-04',
      'location': { '@type': 'Place', 'address': 'Kiln Lane 1' },
    },
    {
      '@type': 'MusicGroup',
      'name': 'Kiln',
      'url': SITE,
      'logo': `${SITE}a.png`,
      'member': { '@type': 'OrganizationRole', 'member': person },
    },
    { '@type': 'SearchAction', 'target': `${SITE}?q={term}`, 'query-input': 'required name=term' },
    {
      '@type': 'Offer',
      'price': '1299.00',
      'priceCurrency': 'JPY',
      'availability': 'InStock',
      'itemCondition': 'http://schema.org/UsedCondition',
    },
    { '@type': 'ImageObject', 'width': 1200, 'height': '630px' },
    {
      '@type': 'Certification',
      'name': 'EPREL',
      'issuedBy': { '@type': 'Organization', 'name': 'EC' },
      'certificationRating': { '@type': 'Rating', 'ratingValue': 'B' },
    },
    { ...person, hasCredential: { '@type': 'Credential', 'credentialCategory': 'badge' } },
    rated({ ratingValue: 88, bestRating: 100 }),
    rated({ ratingValue: '6 / 10' }),
  ])('accepts %j', node => expect(problems(json(node))).toEqual([]))

  it('reads any ISO date with an offset as the instant that it is', async () => {
    await fc.assert(
      fc.property(
        fc.integer({ min: 0, max: 4e9 }),
        fc.constantFrom('Z', '+05:30', '-08:00', '+14:00'),
        (seconds, zone) => {
          const text = new Date(seconds * 1000).toISOString().slice(0, 19) + zone
          return parseIsoDate(text)?.instant === Date.parse(text)
        },
      ),
      { seed: 4 },
    )
  })

  it('accepts all that schema-dts offers in the editor, but for retired terms', () => {
    const retired =
      /^(?:DeliveryTimeSettings|(?:has)?ProductReturn|productReturn|[Ss]tupid|variablesMeasured|transitTimeLabel|shippingLabel|shippingSettingsLink)/
    const source = readFileSync(`${REPO}node_modules/schema-dts/dist/schema.d.ts`, 'utf8')
    const { types, members, properties } = loadVocabulary()
    const uses = [...source.matchAll(/^interface _?(\w+)Base[^{]*\{\n([^]*?)^\}/gm)].flatMap(([, type, body]) =>
      [...body.matchAll(/^\s+"(\w+)"\?: SchemaValue<([^,]*),/gm)].map(([, name, range]) => ({
        type,
        name,
        range: range.split(' | ').filter(each => each !== 'IdReference'),
      })),
    )
    expect(uses.length).toBeGreaterThan(2000)
    expect(
      [
        ...[...source.matchAll(/"@type": "(\w+)"/g)].map(match => match[1]).filter(type => !types.has(type)),
        ...[...source.matchAll(/"https:\/\/schema.org\/(\w+)"/g)]
          .map(match => match[1])
          .filter(member => !members.has(member)),
        ...uses
          .filter(
            ({ type, name, range }) =>
              !properties.get(name)?.domain.includes(type) ||
              range.some(each => !properties.get(name).range.includes(each)),
          )
          .map(({ name }) => name),
      ].filter(term => !retired.test(term)),
    ).toEqual([])
  })
})

describe('what Google asks for', () => {
  it.each([
    ['SoftwareApplication', ['name', 'offers']],
    ['FAQPage', ['mainEntity']],
    ['BreadcrumbList', ['itemListElement']],
    ['ProfilePage', ['mainEntity']],
    ['VideoObject', ['name', 'thumbnailUrl', 'uploadDate']],
    ['Product', ['name', 'offers, review or aggregateRating']],
    ['MusicEvent', ['name', 'startDate', 'location']],
    ['Recipe', ['name', 'image']],
    ['Bakery', ['name', 'address']],
    ['NewsArticle', []],
    ['Organization', []],
  ])('%s requires %j', (type, required) => {
    expect(problems(json({ '@type': type })).filter(line => line.startsWith('error'))).toEqual(
      required.map(name => `error required: ${type} has no ${name}, which Google requires.`),
    )
  })

  it('looks into references, and takes blank text for missing', () => {
    expect(
      problems(json(article({ author: { '@id': '#zoe' } }), { '@type': 'Person', '@id': '#zoe', 'name': ' ' })),
    ).toEqual(only(/^warning recommended: Article has no author.name/))
    expect(problems(json(app({ offers: 'Free' })))).toContainEqual(
      expect.stringMatching(/^error required: .* offers.price/),
    )
  })

  it('finds no fault in an unrated application, but calls it not eligible', () => {
    expect(check(json(app()))).toEqual({
      richResults: [],
      findings: [expect.objectContaining({ severity: 'info', message: expect.stringContaining('not eligible') })],
    })
    expect(check(json(rated())).richResults).toEqual(['Software app', 'Review snippet'])
  })

  it('names the rich results that a page is eligible for, and no retired one', () => {
    expect(check(json(article(), crumbs('Home', 'Glazes'), faq())).richResults).toEqual(['Article', 'Breadcrumb'])
    expect(check(json(article({ image: '/a.png' }), crumbs('Home', 'Glazes'))).richResults).toEqual(['Breadcrumb'])
    expect(check(json({ ...rated(), '@type': 'VideoGame' })).richResults).toEqual(['Review snippet'])
    expect(check(json({ ...rated(), '@type': ['VideoGame', 'SoftwareApplication'] })).richResults).toEqual([
      'Software app',
      'Review snippet',
    ])
  })

  it('asks nothing of software that an article is only about', () => {
    const about = [
      { ...priced(9), '@id': `${SITE}tools/a/#software` },
      { '@type': 'SoftwareApplication', '@id': `${PAGE}#about-1`, 'name': 'Other' },
    ]
    expect(
      problems(page({ nodes: [article({ about: about.map(node => ({ '@id': node['@id'] })) }), ...about] })),
    ).toEqual([])
  })
})

describe('the graph', () => {
  it.each([
    [
      [org({ '@id': '#o' }), org({ '@id': '#o', 'name': 'Kiln Ltd' })],
      /^error duplicate-entity: .* name "Kiln Ltd" here, but "Kiln"/,
    ],
    [[org({ '@id': '#o' }), { '@type': 'Person', '@id': '#o' }], /^error duplicate-entity: .* @type Person/],
    [[org(), org({ name: 'The Kiln', url: 'http://www.kiln.example' })], /^warning duplicate-entity/],
    [[org(), org({ url: 'https://kiln.test/' })], /^warning duplicate-entity: .* url/],
    [[article(), article({ datePublished: '2026-05-05T10:00:00Z' })], /^warning duplicate-entity: .* datePublished/],
    [[article({ publisher: { '@id': '#nobody' } })], /^error dangling-id: .*#nobody/],
    [[article({ publisher: { '@id': '_:b1' } })], /^error dangling-id/],
    [[article({ url: PAGE, publisher: { '@id': `${SITE}#org` } })], /^warning dangling-id/],
    [[faq(), faq('Other?')], /^error faq: The page has 2 FAQPage/],
    [[faq('Why?', '')], /^error faq: .* without text/],
    [
      [{ '@type': 'FAQPage', 'mainEntity': { '@type': 'Question', 'name': 'Why?' } }],
      /^error faq: .* no acceptedAnswer/,
    ],
    [[{ '@type': 'FAQPage', 'mainEntity': 'Why?' }], /^error faq: .* other than a Question/],
    [[crumbs({ name: 'A', position: 0 }, { name: 'B', position: 1 })], /^error breadcrumb: .* position "0"/],
    [[crumbs({ name: 'B', position: 2 }, { name: 'A', position: 1 })], /^error breadcrumb: .* position "2"/],
    [[crumbs({ name: 'A', item: undefined }, 'B')], /^error breadcrumb: .* only the last/],
    [[crumbs('A', {})], /^error breadcrumb: .* no name/],
    [[crumbs('A', { item: { '@id': '/b/', 'name': 'B' } })], /^error url: item/],
    [[crumbs('A')], /^warning breadcrumb: .* one item/],
  ])('finds the one fault in %j', (nodes, message) => expect(problems(json(...nodes))).toEqual(only(message)))

  it('lets a second description add facts, and spell the same ones differently', () => {
    expect(
      problems(
        json(org({ '@id': '#o', 'name': 'Zoë’s' }), {
          '@id': '#o',
          'name': "Zoë's",
          'url': 'https://kiln.example',
          'email': 'a@kiln.example',
        }),
      ),
    ).toEqual([])
  })

  it('has nothing against a graph in the style of WordPress plug-ins', () => {
    const ref = id => ({ '@id': id })
    const [owner, picture] = [`${SITE}#/schema/person/1f`, `${PAGE}#primaryimage`]
    const nodes = [
      article({
        '@id': `${PAGE}#article`,
        'headline': 'Mixing glazes &#8211; Kiln',
        'isPartOf': ref(PAGE),
        'author': { 'name': 'Zoë Potter', '@id': owner },
        'mainEntityOfPage': ref(PAGE),
        'commentCount': 0,
        'publisher': ref(owner),
        'image': ref(picture),
        'keywords': ['a'],
        'potentialAction': [{ '@type': 'CommentAction', 'name': 'Comment', 'target': [`${PAGE}#respond`] }],
      }),
      {
        '@type': ['WebPage', 'FAQPage'],
        '@id': PAGE,
        'url': PAGE,
        'isPartOf': ref(`${SITE}#website`),
        'primaryImageOfPage': ref(picture),
        'breadcrumb': ref(`${PAGE}#breadcrumb`),
        'mainEntity': [ref(`${PAGE}#faq-1`)],
      },
      {
        '@type': 'ImageObject',
        '@id': picture,
        'inLanguage': 'en-US',
        'url': `${SITE}a.jpg`,
        'width': 1200,
        'height': '630',
        'caption': '',
      },
      {
        ...crumbs({ name: 'Home', position: '1' }, { name: 'Mixing glazes', item: undefined }),
        '@id': `${PAGE}#breadcrumb`,
      },
      {
        '@type': 'WebSite',
        '@id': `${SITE}#website`,
        'url': SITE,
        'name': 'Kiln',
        'description': '',
        'potentialAction': [
          {
            '@type': 'SearchAction',
            'target': { '@type': 'EntryPoint', 'urlTemplate': `${SITE}?s={s}` },
            'query-input': { '@type': 'PropertyValueSpecification', 'valueRequired': true, 'valueName': 's' },
          },
        ],
      },
      {
        '@type': ['Person', 'Organization'],
        '@id': owner,
        'name': 'Zoë Potter',
        'url': `${SITE}author/zoe/`,
        'logo': ref(`${SITE}#/schema/person/image/`),
        'image': { '@type': 'ImageObject', '@id': `${SITE}#/schema/person/image/`, 'url': `${SITE}z.png` },
      },
      { ...faq().mainEntity[0], '@id': `${PAGE}#faq-1`, 'position': 1, 'answerCount': 1 },
    ]
    expect(problems(page({ nodes, body: '<strong>Is it food safe?</strong><p>Only when fired hot.</p>' }))).toEqual([])
  })
})
