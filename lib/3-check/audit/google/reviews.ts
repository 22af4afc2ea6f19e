import type { Feature, Shape } from './types.ts'

const REVIEWABLE = [
  'Book',
  'Course',
  'CreativeWorkSeason',
  'CreativeWorkSeries',
  'Episode',
  'Event',
  'Game',
  'HowTo',
  'MediaObject',
  'Movie',
  'MusicPlaylist',
  'MusicRecording',
  'Product',
  'SoftwareApplication',
]

export const NAMED: Shape = { required: ['name'], acceptsText: true }

const NOTES: Shape = {
  required: ['itemListElement'],
  parts: { itemListElement: [{ required: ['name'], optional: ['position'] }] },
}

/** `rules/ratings.ts` checks every AggregateRating that says it is one. */
export const AVERAGE: Shape[] = [
  { types: ['AggregateRating'], acceptsText: true },
  { required: ['ratingValue', 'ratingCount|reviewCount'] },
]

export const REVIEW: Shape = {
  required: ['author', 'reviewRating|positiveNotes|negativeNotes'],
  optional: ['datePublished'],
  conditions: [{ of: 'author.name', length: [1, 99] }],
  parts: {
    author: [NAMED],
    reviewRating: [{ required: ['ratingValue'], optional: ['bestRating', 'worstRating'] }],
    positiveNotes: [NOTES],
    negativeNotes: [NOTES],
  },
}

const OF_AN_ITEM = { of: 'itemReviewed', types: [...REVIEWABLE, 'Organization'] }
const SNIPPET = { name: 'Review snippet', source: 'review-snippet', read: '2026-07-07' }
const RATED: Shape = {
  when: 'review|aggregateRating',
  required: ['name'],
  forEligibility: ['aggregateRating|review.reviewRating'],
  parts: { review: [REVIEW], aggregateRating: AVERAGE },
}

export const REVIEW_FEATURES: Feature[] = [
  {
    ...SNIPPET,
    types: ['Review'],
    except: ['ClaimReview', 'MediaReview', 'EmployerReview'],
    required: ['author', 'itemReviewed', 'reviewRating'],
    recommended: ['datePublished'],
    conditions: [...REVIEW.conditions!, OF_AN_ITEM],
    parts: { ...REVIEW.parts, itemReviewed: [{ required: ['name'] }] },
  },
  {
    ...SNIPPET,
    types: ['AggregateRating'],
    except: ['EmployerAggregateRating'],
    required: ['itemReviewed'],
    conditions: [OF_AN_ITEM],
    parts: { itemReviewed: [{ required: ['name'] }] },
  },
  { ...SNIPPET, ...RATED, types: REVIEWABLE },
  {
    ...SNIPPET,
    ...RATED,
    types: ['Organization'],
    onlyIf: 'the site collects reviews of others: a business gets no stars for its own',
  },
  {
    name: 'Employer rating',
    source: 'employer-rating',
    read: '2026-07-07',
    types: ['EmployerAggregateRating'],
    required: ['itemReviewed'],
    conditions: [{ of: 'itemReviewed', types: ['Organization'] }],
    parts: { itemReviewed: [{ required: ['name'] }] },
  },
  {
    name: 'Fact check',
    source: 'factcheck',
    read: '2026-07-07',
    types: ['ClaimReview'],
    required: ['claimReviewed', 'reviewRating', 'url'],
    recommended: ['author'],
    optional: ['itemReviewed'],
    parts: {
      author: [{ required: ['name|url'], acceptsText: true }],
      reviewRating: [{ required: ['alternateName|name'] }],
      itemReviewed: [{ parts: { author: [NAMED] } }],
    },
    retired: true,
  },
]
