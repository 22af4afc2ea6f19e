import type { Condition, Feature, Shape } from './types.ts'

export const REGION: Shape = {
  types: ['DefinedRegion'],
  required: ['addressCountry'],
  conditions: [{ when: 'addressRegion', forbids: 'postalCode' }],
}

const IN_DAYS: Condition = { of: 'unitCode', oneOf: ['DAY', 'd'] }
const DAYS: Shape = { required: ['minValue', 'maxValue', 'unitCode'], conditions: [IN_DAYS] }
const RATE: Shape = { required: ['value|maxValue', 'currency'] }

export const SHIPPING_DETAILS: Shape = {
  types: ['OfferShippingDetails'],
  mayBeElsewhere: true,
  conditions: ['deliveryTime', 'shippingDestination', 'shippingRate'].map(needs => ({
    needs,
    unless: 'hasShippingService|doesNotShip=true',
  })),
  parts: {
    deliveryTime: [{ optional: ['handlingTime', 'transitTime'], parts: { handlingTime: [DAYS], transitTime: [DAYS] } }],
    shippingDestination: [REGION],
    shippingRate: [RATE],
  },
}

const RETURN_WINDOW: Condition = {
  when: 'returnPolicyCategory=MerchantReturnFiniteReturnWindow',
  needs: 'merchantReturnDays',
}

export const RETURN_POLICY: Shape = {
  types: ['MerchantReturnPolicy'],
  mayBeElsewhere: true,
  conditions: [
    { needs: 'applicableCountry', unless: 'merchantReturnLink' },
    { needs: 'returnPolicyCategory', unless: 'merchantReturnLink' },
    { of: 'applicableCountry', most: 50 },
    RETURN_WINDOW,
    { when: 'returnFees=ReturnShippingFees', needs: 'returnShippingFeesAmount' },
  ],
  parts: { returnPolicySeasonalOverride: [{ required: ['returnPolicyCategory'], conditions: [RETURN_WINDOW] }] },
}

const PERIOD: Shape = { parts: { duration: [{ required: ['value|maxValue', 'unitCode'], conditions: [IN_DAYS] }] } }
const RANGE: Shape = { required: ['minValue|maxValue'] }

const SHIPPING_SERVICE: Shape = {
  required: ['shippingConditions'],
  parts: {
    handlingTime: [PERIOD],
    shippingConditions: [
      {
        parts: {
          shippingDestination: [REGION],
          shippingOrigin: [REGION],
          transitTime: [PERIOD],
          weight: [RANGE],
          numItems: [RANGE],
          orderValue: [{ required: ['minValue|maxValue', 'currency'] }],
          seasonalOverride: [{ required: ['validFrom|validThrough'] }],
          shippingRate: [{ types: ['ShippingRateSettings'], required: ['orderPercentage|weightPercentage'] }, RATE],
        },
      },
    ],
  },
}

const PROGRAM: Shape = {
  required: ['name', 'description', 'hasTiers'],
  optional: ['url'],
  parts: { hasTiers: [{ required: ['name', 'hasTierBenefit'] }] },
}

function ofOrganization(name: string, source: string, property: string, shape: Shape): Feature {
  return { name, source, read: '2026-07-07', types: ['Organization'], when: property, parts: { [property]: [shape] } }
}

export const POLICY_FEATURES: Feature[] = [
  ofOrganization('Return policy', 'return-policy', 'hasMerchantReturnPolicy', RETURN_POLICY),
  ofOrganization('Shipping policy', 'shipping-policy', 'hasShippingService', SHIPPING_SERVICE),
  ofOrganization('Loyalty program', 'loyalty-program', 'hasMemberProgram', PROGRAM),
]
