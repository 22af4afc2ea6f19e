import { NAMED } from './reviews.ts'
import type { Feature, Shape } from './types.ts'

export const CLIP: Shape = { types: ['Clip'], required: ['name', 'startOffset', 'url'], recommended: ['endOffset'] }
export const SEEKING: Shape = { types: ['SeekToAction'], required: ['target', 'startOffset-input'] }
export const BROADCAST: Shape = { types: ['BroadcastEvent'], required: ['isLiveBroadcast', 'startDate', 'endDate'] }

const VIDEO = {
  source: 'video',
  read: '2026-07-07',
  types: ['VideoObject'],
  required: ['name', 'thumbnailUrl', 'uploadDate'],
  conditions: [
    { of: 'thumbnailUrl', fetchable: true },
    { of: 'expires', notPast: true },
  ],
} satisfies Omit<Feature, 'name'>

const INSTRUCTION: Shape = { types: ['HowToDirection', 'HowToTip'], required: ['text'] }
const STEP: Shape = {
  types: ['HowToStep'],
  acceptsText: true,
  required: ['text|itemListElement'],
  parts: { itemListElement: [INSTRUCTION] },
}
const SECTION: Shape = {
  types: ['HowToSection'],
  required: ['name', 'itemListElement'],
  parts: { itemListElement: [STEP] },
}
export const RECIPE_PARTS = [STEP, SECTION, INSTRUCTION]

export const RECIPE: Feature = {
  name: 'Recipe',
  source: 'recipe',
  read: '2026-07-07',
  types: ['Recipe'],
  required: ['name', 'image'],
  recommended: ['author', 'description', 'recipeIngredient', 'recipeInstructions'],
  optional: [
    'datePublished',
    'totalTime|cookTime',
    'recipeYield',
    'recipeCategory',
    'recipeCuisine',
    'nutrition',
    'keywords',
    'aggregateRating',
    'video',
  ],
  conditions: [
    { of: 'image', fetchable: true },
    { when: 'nutrition.calories', needs: 'recipeYield' },
    { when: 'cookTime', unless: 'totalTime', needs: 'prepTime', level: 'optional' },
  ],
  parts: { recipeInstructions: RECIPE_PARTS },
  errors: ['name', 'image'],
}

export const MEDIA_FEATURES: Feature[] = [
  {
    ...VIDEO,
    name: 'Video',
    recommended: ['description', 'contentUrl|embedUrl'],
    optional: ['duration'],
    errors: VIDEO.required,
  },
  {
    ...VIDEO,
    name: 'Video key moments',
    when: 'hasPart:Clip|potentialAction:SeekToAction',
    parts: { hasPart: [CLIP], potentialAction: [SEEKING] },
  },
  { ...VIDEO, name: 'Live badge', when: 'publication:BroadcastEvent', parts: { publication: [BROADCAST] } },
  {
    name: 'Image metadata',
    source: 'image-license-metadata',
    read: '2026-07-07',
    types: ['ImageObject'],
    anywhere: true,
    when: 'creator|creditText|copyrightNotice|license|acquireLicensePage',
    required: ['contentUrl|url', 'creator|creditText|copyrightNotice|license'],
    optional: ['license', 'acquireLicensePage', 'creator', 'creditText', 'copyrightNotice'],
    conditions: [{ of: 'contentUrl|url', fetchable: true }],
    parts: { creator: [NAMED] },
  },
  RECIPE,
]
