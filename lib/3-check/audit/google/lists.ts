import { COURSE } from './learning.ts'
import { RECIPE } from './media.ts'
import type { Feature, Shape } from './types.ts'

const PICTURED: Shape = { required: ['name', 'image'], conditions: [{ of: 'image', fetchable: true }] }

/** A list that holds its items whole. One that only names their pages can't be judged from this page. */
function listOf(fewest: number, item: Shape): Shape {
  return {
    when: item.types!.map(type => `itemListElement.item:${type}`).join('|'),
    conditions: [
      { of: 'itemListElement', fewest },
      { of: 'itemListElement.position', unique: true },
      { of: 'itemListElement.item.url', unique: true },
    ],
    parts: {
      itemListElement: [
        {
          required: ['position', 'item', 'item.url|url'],
          conditions: [{ of: 'item', types: item.types }],
          parts: { item: [item] },
        },
      ],
    },
  }
}

const LIST = { read: '2026-07-07', types: ['ItemList'], except: ['BreadcrumbList', 'OfferCatalog'] }
const RECIPE_ITEM: Shape = {
  types: ['Recipe'],
  required: RECIPE.required,
  conditions: RECIPE.conditions,
  parts: RECIPE.parts,
}

export const LIST_FEATURES: Feature[] = [
  // Its items have a rule of their own, in `rules/breadcrumbs.ts`.
  {
    name: 'Breadcrumb',
    source: 'breadcrumb',
    read: '2026-07-07',
    types: ['BreadcrumbList'],
    required: ['itemListElement'],
    errors: ['itemListElement'],
  },
  { ...LIST, ...listOf(3, COURSE), name: 'Course list', source: 'course' },
  { ...LIST, ...listOf(2, RECIPE_ITEM), name: 'Carousel', source: 'carousel' },
  { ...LIST, ...listOf(2, { ...PICTURED, types: ['Movie'] }), name: 'Movie carousel', source: 'movie' },
  {
    ...PICTURED,
    name: 'Movie carousel',
    source: 'movie',
    read: '2026-07-07',
    types: ['Movie'],
    optional: ['director', 'dateCreated', 'aggregateRating', 'review'],
    onlyIf: 'an ItemList names it among other movies',
  },
  {
    ...LIST,
    name: 'Carousel (beta)',
    source: 'carousels-beta',
    when: 'itemListElement.item:LocalBusiness|itemListElement.item:Product|itemListElement.item:Event',
    conditions: [
      { of: 'itemListElement', fewest: 3, level: 'forEligibility' },
      { of: 'itemListElement.item.url', unique: true, level: 'forEligibility' },
    ],
    parts: { itemListElement: [{ forEligibility: ['position', 'item', 'item.name', 'item.url', 'item.image'] }] },
  },
]
