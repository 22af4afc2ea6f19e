import { LEARNING_FEATURES } from './learning.ts'
import { LIST_FEATURES } from './lists.ts'
import { BROADCAST, CLIP, MEDIA_FEATURES, RECIPE_PARTS, SEEKING } from './media.ts'
import { PLACE_FEATURES } from './places.ts'
import { BRAND, CERTIFICATION, PRICE, PRODUCT_FEATURES } from './products.ts'
import { REVIEW_FEATURES } from './reviews.ts'
import { POLICY_FEATURES, REGION, RETURN_POLICY, SHIPPING_DETAILS } from './shop-policies.ts'
import type { Feature, Shape } from './types.ts'
import { WRITING_FEATURES } from './writing.ts'

/** Where two ask the same of a node, the first speaks. */
export const FEATURES: Feature[] = [
  ...WRITING_FEATURES,
  ...PRODUCT_FEATURES,
  ...LIST_FEATURES,
  ...PLACE_FEATURES,
  ...MEDIA_FEATURES,
  ...LEARNING_FEATURES,
  ...POLICY_FEATURES,
  ...REVIEW_FEATURES,
]

/** Parts of a result, by Google's page. One that stands alone earns nothing, but is checked all the same. */
export const LONE_PARTS: Record<string, Shape[]> = {
  'merchant-listing': [BRAND, CERTIFICATION, PRICE, REGION, SHIPPING_DETAILS],
  'return-policy': [RETURN_POLICY],
  'recipe': RECIPE_PARTS,
  'video': [CLIP, SEEKING, BROADCAST],
  'profile-page': [{ types: ['Person'], recommended: ['name|alternateName|givenName|familyName'] }],
}

interface Retired {
  name: string
  types: string[]
  except?: string[]
  when?: string
  /** Completes "Google …". */
  what: string
}

/** From Google's list of changes, https://developers.google.com/search/updates, as of July 2026. */
export const RETIRED: Retired[] = [
  { name: 'FAQ', types: ['FAQPage'], what: 'retired in May 2026' },
  { name: 'How-to', types: ['HowTo'], except: ['Recipe'], what: 'retired in 2023' },
  { name: 'Sitelinks search box', types: ['WebSite'], when: 'potentialAction:SearchAction', what: 'retired in 2024' },
  { name: 'Course info', types: ['Course'], when: 'hasCourseInstance', what: 'retired in 2025' },
  { name: 'Estimated salary', types: ['Occupation'], when: 'estimatedSalary', what: 'retired in 2025' },
  { name: 'Learning video', types: ['VideoObject'], when: 'learningResourceType', what: 'retired in 2025' },
  { name: 'Special announcement', types: ['SpecialAnnouncement'], what: 'retired in 2025' },
  { name: 'Vehicle listing', types: ['Vehicle'], what: 'retired in 2025' },
  { name: 'Fact check', types: ['ClaimReview'], what: 'is phasing out' },
]

/** Results that a page's markup alone does not decide. */
export const UNCHECKED: Record<string, string> = {
  Book: 'Google takes book actions only from the feeds of providers that it has admitted',
  DataFeed: 'Google reads such feeds only from providers that it has admitted',
}

/** Types that describe a page, its frame or a part of something else. Nobody expects a result of them. */
export const FRAME_TYPES = [
  'WebPage',
  'WebSite',
  'WebPageElement',
  'Blog',
  'Person',
  'ImageObject',
  'ItemList',
  'ListItem',
  'Question',
  'Action',
  'Place',
  'ContactPoint',
]
