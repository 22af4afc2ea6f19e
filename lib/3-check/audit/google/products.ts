import { AVERAGE, NAMED, REVIEW } from './reviews.ts'
import { RETURN_POLICY, SHIPPING_DETAILS } from './shop-policies.ts'
import type { Feature, Shape } from './types.ts'

export const PRICE: Shape = {
  types: ['PriceSpecification'],
  required: ['price|minPrice|maxPrice|membershipPointsEarned|priceComponent'],
  parts: { referenceQuantity: [{ required: ['unitCode', 'value'] }] },
}

export const CERTIFICATION: Shape = {
  types: ['Certification'],
  required: ['issuedBy', 'name'],
  parts: { certificationRating: [{ required: ['ratingValue'] }] },
}

export const BRAND: Shape = { ...NAMED, types: ['Brand'] }

const PRICE_RANGE: Shape = {
  types: ['AggregateOffer'],
  required: ['lowPrice|price|priceSpecification'],
  recommended: ['highPrice', 'offerCount'],
  conditions: [{ when: 'price|priceSpecification', needs: 'lowPrice' }],
}

const OFFER: Shape = {
  required: ['price|lowPrice|priceSpecification'],
  recommended: ['availability'],
  conditions: [{ of: 'priceValidUntil', notPast: true }],
  parts: { priceSpecification: [PRICE] },
}

/** Many pages with an offer want only the snippet, so what a listing needs beyond it is no fault. */
const SOLD_HERE: Shape = {
  forEligibility: ['price|priceSpecification.price', 'priceCurrency|priceSpecification.priceCurrency'],
  conditions: [{ of: 'price|priceSpecification.price', above: 0, level: 'forEligibility' }, ...OFFER.conditions!],
  parts: { priceSpecification: [PRICE], shippingDetails: [SHIPPING_DETAILS], hasMerchantReturnPolicy: [RETURN_POLICY] },
}

const LISTED: Shape = {
  required: ['name'],
  forEligibility: ['image', 'offers'],
  conditions: [{ of: 'image', fetchable: true }],
  parts: {
    offers: [{ types: ['AggregateOffer'], parts: { offers: [SOLD_HERE] } }, SOLD_HERE],
    brand: [BRAND],
    hasCertification: [CERTIFICATION],
    subjectOf: [{ types: ['3DModel'], required: ['encoding'], parts: { encoding: [{ required: ['contentUrl'] }] } }],
  },
}

/** A variant on another page is given by its URL alone. */
const VARIANT: Shape = {
  when: 'name|offers|sku|image',
  required: ['offers', 'sku|gtin|gtin8|gtin12|gtin13|gtin14|mpn'],
  parts: { offers: [SOLD_HERE] },
}

export const PRODUCT_FEATURES: Feature[] = [
  {
    name: 'Product',
    source: 'product-snippet',
    read: '2026-07-07',
    types: ['Product'],
    except: ['ProductGroup'],
    required: ['name', 'offers|review|aggregateRating'],
    optional: ['aggregateRating', 'review'],
    parts: { offers: [PRICE_RANGE, OFFER], review: [REVIEW], aggregateRating: AVERAGE },
    errors: ['name', 'offers', 'offers.price', 'offers.lowPrice', 'review.author'],
  },
  {
    ...LISTED,
    name: 'Merchant listing',
    source: 'merchant-listing',
    read: '2026-07-07',
    types: ['Product'],
    except: ['ProductGroup'],
    when: 'offers.price|offers.priceSpecification',
    optional: [
      'description',
      'brand',
      'gtin|gtin8|gtin12|gtin13|gtin14|isbn|mpn',
      'offers.shippingDetails',
      'offers.hasMerchantReturnPolicy',
    ],
    conditions: [
      ...LISTED.conditions!,
      { when: 'offers:AggregateOffer', forbids: 'offers.lowPrice', level: 'forEligibility' },
    ],
  },
  {
    name: 'Product variants',
    source: 'product-variants',
    read: '2026-07-07',
    types: ['ProductGroup'],
    required: ['name', 'productGroupID|hasVariant.inProductGroupWithID'],
    recommended: ['variesBy'],
    optional: ['brand', 'description', 'hasVariant'],
    parts: { hasVariant: [VARIANT], brand: [BRAND] },
  },
  {
    name: 'Software app',
    source: 'software-app',
    read: '2026-07-07',
    types: ['SoftwareApplication'],
    required: ['name', 'offers'],
    recommended: ['applicationCategory', 'operatingSystem'],
    forEligibility: ['aggregateRating|review'],
    parts: { offers: [{ required: OFFER.required, parts: OFFER.parts }], review: [REVIEW], aggregateRating: AVERAGE },
    errors: ['name', 'offers', 'offers.price'],
    listedTypes: ['SoftwareApplication', 'WebApplication', 'MobileApplication'],
  },
]
