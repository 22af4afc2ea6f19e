import { describe, expect, it } from 'vitest'
import { FEATURES } from '../../../../lib/3-check/audit/google/features.ts'
import { loadVocabulary } from '../../../../lib/3-check/audit/load-vocabulary.ts'
import { article, check, json, lines, page, problems, SITE } from './pages.ts'
import { only } from './sites.ts'

const node = (type, more = {}) => ({ '@type': type, ...more })
const [image, url, date] = [`${SITE}a.png`, `${SITE}a/`, '2026-05-04T10:00:00Z']
const author = node('Person', { name: 'Zoë' })
const review = () => node('Review', { author, reviewRating: node('Rating', { ratingValue: 4 }) })
const offer = (more = {}) => node('Offer', { price: 9, priceCurrency: 'EUR', availability: 'InStock', ...more })
const product = (more = {}) => node('Product', { name: 'Mug', image, offers: offer(), ...more })
const region = node('DefinedRegion', { addressCountry: 'DE' })
const days = node('QuantitativeValue', { minValue: 1, maxValue: 2, unitCode: 'DAY' })
const shippingDetails = node('OfferShippingDetails', {
  shippingDestination: region,
  shippingRate: node('MonetaryAmount', { value: 3, currency: 'EUR' }),
  deliveryTime: node('ShippingDeliveryTime', { transitTime: days }),
})
const returns = node('MerchantReturnPolicy', {
  applicableCountry: 'DE',
  returnPolicyCategory: 'https://schema.org/MerchantReturnFiniteReturnWindow',
  merchantReturnDays: 14,
})
const firm = more => node('Organization', { name: 'Kiln', url, logo: image, ...more })
const video = more =>
  node('VideoObject', {
    name: 'Firing',
    description: 'x',
    thumbnailUrl: image,
    uploadDate: date,
    contentUrl: url,
    ...more,
  })
const steps = [node('HowToSection', { name: 'Dough', itemListElement: node('HowToStep', { text: 'Knead.' }) })]
const recipe = more =>
  node('Recipe', {
    name: 'Bread',
    image,
    author,
    description: 'x',
    recipeIngredient: 'flour',
    recipeInstructions: steps,
    ...more,
  })
const course = node('Course', {
  name: 'Glazing',
  description: 'How to glaze',
  provider: node('Organization', { name: 'Kiln' }),
})
const list = (count, item) =>
  node('ItemList', {
    itemListElement: Array.from({ length: count }, (_, index) =>
      node('ListItem', { position: index + 1, item: { ...item, url: `${url}#${index}` } }),
    ),
  })
const job = more =>
  node('JobPosting', {
    title: 'Potter',
    description: 'Throw pots.',
    datePosted: '2026-05-04',
    employmentType: 'FULL_TIME',
    hiringOrganization: node('Organization', { name: 'Kiln' }),
    jobLocation: node('Place', { address: node('PostalAddress', { addressCountry: 'DE' }) }),
    ...more,
  })
const answer = node('Answer', { text: 'Hot.' })
const event = more =>
  node('Event', {
    name: 'Fair',
    description: 'x',
    image,
    startDate: date,
    endDate: date,
    location: node('Place', { address: 'Kiln Lane 1' }),
    ...more,
  })

/** A complete example of each result, and the paths in it that Google requires. */
const EXAMPLES = [
  [
    'Review snippet',
    { ...review(), datePublished: date, itemReviewed: node('Book', { name: 'Clay' }) },
    'author author.name itemReviewed itemReviewed.name reviewRating reviewRating.ratingValue',
  ],
  ['Review snippet', recipe({ review: review() }), 'name review.author review.reviewRating'],
  [
    'Employer rating',
    node('EmployerAggregateRating', { itemReviewed: firm({}), ratingValue: 4, ratingCount: 9 }),
    'itemReviewed itemReviewed.name ratingValue ratingCount',
  ],
  [
    'Product',
    product({ offers: node('AggregateOffer', { lowPrice: 1, highPrice: 2, offerCount: 2, priceCurrency: 'EUR' }) }),
    'name offers offers.lowPrice offers.priceCurrency',
  ],
  [
    'Merchant listing',
    product({ offers: offer({ shippingDetails, hasMerchantReturnPolicy: returns }) }),
    `name image offers.price offers.priceCurrency
    offers.shippingDetails.shippingRate.currency offers.shippingDetails.shippingDestination.addressCountry
    offers.shippingDetails.deliveryTime.transitTime.maxValue offers.hasMerchantReturnPolicy.merchantReturnDays`,
  ],
  [
    'Product variants',
    node('ProductGroup', { name: 'Mugs', productGroupID: '1', variesBy: 'color', hasVariant: product({ sku: '1' }) }),
    'name productGroupID hasVariant.sku hasVariant.offers',
  ],
  [
    'Return policy',
    firm({ hasMerchantReturnPolicy: returns }),
    'hasMerchantReturnPolicy.applicableCountry hasMerchantReturnPolicy.returnPolicyCategory',
  ],
  [
    'Shipping policy',
    firm({
      hasShippingService: node('ShippingService', {
        shippingConditions: node('ShippingConditions', { shippingDestination: region }),
      }),
    }),
    'hasShippingService.shippingConditions hasShippingService.shippingConditions.shippingDestination.addressCountry',
  ],
  [
    'Loyalty program',
    firm({
      hasMemberProgram: node('MemberProgram', {
        name: 'Club',
        description: 'x',
        hasTiers: node('MemberProgramTier', { name: 'Gold', hasTierBenefit: 'TierBenefitLoyaltyPoints' }),
      }),
    }),
    'hasMemberProgram.description hasMemberProgram.hasTiers.hasTierBenefit',
  ],
  [
    'Job posting',
    job({}),
    'title description datePosted hiringOrganization.name jobLocation jobLocation.address.addressCountry',
  ],
  [
    'Job posting',
    job({
      jobLocation: undefined,
      jobLocationType: 'TELECOMMUTE',
      applicantLocationRequirements: node('Country', { name: 'DE' }),
    }),
    'applicantLocationRequirements jobLocationType',
  ],
  [
    'Q&A',
    node('QAPage', { mainEntity: node('Question', { name: 'How hot?', answerCount: 1, acceptedAnswer: answer }) }),
    'mainEntity.name mainEntity.answerCount mainEntity.acceptedAnswer.text',
  ],
  [
    'Discussion forum',
    node('DiscussionForumPosting', {
      author,
      datePublished: date,
      text: 'x',
      comment: node('Comment', { author, datePublished: date, text: 'y' }),
    }),
    'author.name datePublished text comment.author comment.text',
  ],
  [
    'Education Q&A',
    node('Quiz', {
      hasPart: node('Question', { eduQuestionType: 'Flashcard', text: 'How hot?', acceptedAnswer: answer }),
    }),
    'hasPart.eduQuestionType hasPart.text hasPart.acceptedAnswer',
  ],
  [
    'Course list',
    list(3, course),
    'itemListElement.0.position itemListElement.1.item.description itemListElement.2.item.url',
  ],
  ['Carousel', list(2, recipe({})), 'itemListElement.0.item.image'],
  ['Movie carousel', list(2, node('Movie', { name: 'Clay', image })), 'itemListElement.1.item.image'],
  ['Carousel (beta)', list(3, product()), 'itemListElement.1.item.image'],
  [
    'Dataset',
    node('Dataset', {
      name: 'Cones',
      description: 'word '.repeat(11),
      distribution: node('DataDownload', { contentUrl: url }),
    }),
    'name description distribution.contentUrl',
  ],
  [
    'Math solver',
    node(['MathSolver', 'LearningResource'], {
      url,
      usageInfo: url,
      learningResourceType: 'Math Solver',
      potentialAction: node('SolveMathAction', { 'target': url, 'mathExpression-input': 'required name=q' }),
    }),
    'url usageInfo potentialAction.mathExpression-input',
  ],
  [
    'Recipe',
    recipe({ recipeYield: '4', nutrition: node('NutritionInformation', { calories: '9 calories' }) }),
    'recipeYield recipeInstructions.0.name recipeInstructions.0.itemListElement.text',
  ],
  [
    'Video key moments',
    video({ hasPart: node('Clip', { name: 'Start', startOffset: 0, endOffset: 9, url }) }),
    'thumbnailUrl hasPart.startOffset hasPart.url',
  ],
  [
    'Live badge',
    video({ publication: node('BroadcastEvent', { isLiveBroadcast: true, startDate: date, endDate: date }) }),
    'publication.isLiveBroadcast publication.endDate',
  ],
  ['Image metadata', article({ image: node('ImageObject', { contentUrl: image, license: url }) }), 'image.contentUrl'],
  [
    'Speakable',
    node('WebPage', { speakable: node('SpeakableSpecification', { xPath: '/html/head/title' }) }),
    'speakable.xPath',
  ],
  ['Paywalled content', article({ isAccessibleForFree: false }), 'isAccessibleForFree'],
  ['Event', event({}), 'name startDate location.address'],
  [
    'Local business',
    node('Restaurant', { name: 'Kiln', address: 'Kiln Lane 1', telephone: '1', url, menu: url }),
    'name address',
  ],
] as const

function without(example, path) {
  const copy = JSON.parse(JSON.stringify(example))
  const keys = path.split('.')
  const last = keys.pop()
  const holder = keys.reduce((outer, key) => outer[key], copy)
  expect(holder).toHaveProperty([last])
  Reflect.deleteProperty(holder, last)
  return copy
}

describe.each(EXAMPLES)('%s (%#)', (name, example, required) => {
  it('is eligible when complete, with no error or warning', () => {
    const { findings, richResults } = check(json(example))
    expect([lines(findings), richResults]).toEqual([[], expect.arrayContaining([name])])
  })

  it.each(required.split(/\s+/))('is not eligible without %s', path => {
    expect(check(json(without(example, path))).richResults).not.toContain(name)
  })
})

it.each([
  [product({ offers: offer({ priceValidUntil: '2001-01-01' }) }), /priceValidUntil is "2001-01-01"/],
  [job({ validThrough: '2026-05-05' }), /validThrough/],
  [event({ location: node('VirtualLocation', { url }) }), /no location.address/],
  [recipe({ image: 'data:image/png;base64,AA' }), /an address that it can fetch/],
  [node('Dataset', { name: 'Cones', description: 'Short' }), /5 characters, but Google requires 50 to 5000/],
  [list(2, course), /2 values, but Google requires 3 or more/],
  [
    { ...review(), datePublished: date, itemReviewed: node('Service', { name: 'Firing' }) },
    /itemReviewed is a node of type Service/,
  ],
  [{ ...region, addressRegion: 'BY', postalCode: '80331' }, /only one of the two/],
  [
    node('Service', { name: 'Firing', aggregateRating: node('AggregateRating', { ratingValue: 4, ratingCount: 9 }) }),
    /no stars for Service/,
  ],
])('warns of a value that Google rejects, and claims no result (%#)', (example, message) => {
  const { findings, richResults } = check(json(example))
  expect([lines(findings), richResults]).toEqual([only(new RegExp(`^warning required: .*${message.source}`)), []])
})

it.each([
  [node('HowTo', { name: 'Glaze' }), /retired in 2023/],
  [node('PodcastEpisode', { name: 'One' }), /checked only against schema.org/],
  [node('Book', { name: 'Clay' }), /feeds of providers/],
  [course, /only if an ItemList/],
  [firm({ aggregateRating: node('AggregateRating', { ratingValue: 4, ratingCount: 9 }) }), /no stars for its own/],
])('says why valid markup earns nothing (%#)', (example, message) => {
  const { findings, richResults } = check(json(example))
  expect(findings).toMatchObject([{ severity: 'info', rule: 'support', message: expect.stringMatching(message) }])
  expect(richResults.filter(name => name !== 'Organization')).toEqual([])
})

it.each(['0001-01-01T00:00:00Z', '1970-01-01T01:00:00+01:00', '2999-01-01T00:00:00Z'])(
  'doubts an article of %s once',
  day => {
    expect(problems(json(article({ datePublished: day, dateModified: day })))).toEqual(only(/^warning date/))
  },
)

it("writes Google's requirements in terms that schema.org has, each with its page and date", () => {
  const { types, properties } = loadVocabulary()
  const shapes = new Set<any>(FEATURES)
  for (const shape of shapes)
    Object.values(shape.parts ?? {})
      .flat()
      .forEach(part => shapes.add(part))
  const rules = [...shapes].flatMap(shape => [shape, ...(shape.conditions ?? [])])
  const paths = rules.flatMap(rule =>
    ['required', 'forEligibility', 'recommended', 'optional', 'when', 'unless', 'needs', 'forbids', 'of'].flatMap(
      key => rule[key] ?? [],
    ),
  )
  const names = [
    ...paths.flatMap(path => path.replace(/[=:]\w+|-input/g, '').split(/[.|]/)),
    ...rules.flatMap(rule => Object.keys(rule.parts ?? {})),
  ]
  expect(names.filter(name => !properties.has(name))).toEqual([])
  expect(
    rules.flatMap(rule => [...(rule.types ?? []), ...(rule.except ?? [])]).filter(type => !types.has(type)),
  ).toEqual([])
  expect(FEATURES.filter(({ source, read }) => !source || Number.isNaN(Date.parse(read)))).toEqual([])
})

describe('Microdata and RDFa', () => {
  const microdata = (price = '9') => `<div itemscope itemtype="http://schema.org/Product" itemref="picture">
    <a itemprop="name" href="/mug/"> Blue <b>mug</b></a>
    <p itemprop="offers" itemscope itemtype="http://schema.org/Offer"><span itemprop="price" content="${price}">€9</span>
    <meta itemprop="priceCurrency" content="EUR"><link itemprop="availability" href="https://schema.org/InStock"></p></div>
    <p id="picture"><img itemprop="image" src="mug.png" alt=""></p>`
  const rdfa = `<div vocab="https://schema.org/" typeof="Product"><b property="name">Blue mug</b><img property="image" src="mug.png" alt="">
    <div rel="schema:offers"><p typeof="Offer">€<span property="price">9</span>
    <meta property="priceCurrency" content="EUR"><link property="availability" href="https://schema.org/InStock"></p></div></div>`

  it.each([microdata(), rdfa])('earn what JSON-LD would (%#)', body => {
    const { findings, richResults } = check(page({ nodes: [], body }))
    expect([lines(findings), richResults]).toEqual([[], ['Product', 'Merchant listing']])
  })

  it('get the same rules as warnings, with their line, and a fault still costs the result', () => {
    const { findings, richResults } = check(page({ nodes: [], body: microdata('9,00') }))
    expect([lines(findings), findings[0].line, richResults]).toEqual([
      only(/^warning value-type: price is "9,00"/),
      9,
      [],
    ])
  })

  it('draw a warning beside JSON-LD only where both describe one kind of thing', () => {
    const frame =
      '<header itemscope itemtype="https://schema.org/WPHeader"></header><i typeof="mw:File"><i property="x">y</i></i>'
    expect(problems(page({ body: microdata() + frame }))).toEqual([])
    expect(problems(page({ nodes: [product()], body: microdata() }))).toEqual(only(/^warning mixed-formats/))
  })

  it('survive items that nest without end or refer to each other', () => {
    const circle =
      '<i id="a" itemprop="comment" itemscope itemref="b"></i><i id="b" itemprop="comment" itemscope itemref="a"></i>'
    const deep = '<div itemprop="comment" itemscope itemtype="https://schema.org/Comment"><b itemprop="text">'.repeat(
      5000,
    )
    const body = `${circle}<div itemscope itemtype="https://schema.org/DiscussionForumPosting" itemref="a">${deep}`
    expect(problems(page({ nodes: [], body }))).toContainEqual(expect.stringContaining('has no comment.author'))
  })
})
