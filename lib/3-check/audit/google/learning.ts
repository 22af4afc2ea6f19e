import type { Feature, Shape } from './types.ts'

export const COURSE: Shape = { types: ['Course'], required: ['name', 'description'], recommended: ['provider'] }

const DATASET: Shape = {
  types: ['Dataset'],
  required: ['name', 'description'],
  conditions: [{ of: 'description', length: [50, 5000] }],
  parts: { distribution: [{ required: ['contentUrl'], optional: ['encodingFormat'] }] },
}
// One of these may also be given by its URL.
DATASET.parts!.hasPart = DATASET.parts!.isPartOf = [{ ...DATASET, acceptsText: true, mayBeElsewhere: true }]

const FLASHCARD: Shape = {
  required: ['text', 'eduQuestionType', 'acceptedAnswer'],
  conditions: [
    { of: 'eduQuestionType', oneOf: ['Flashcard'] },
    { of: 'acceptedAnswer', most: 1 },
  ],
  parts: { acceptedAnswer: [{ required: ['text'] }] },
}

export const LEARNING_FEATURES: Feature[] = [
  {
    ...COURSE,
    name: 'Course list',
    source: 'course',
    read: '2026-07-07',
    types: ['Course'],
    onlyIf: 'an ItemList names it among three courses or more',
  },
  {
    ...DATASET,
    name: 'Dataset',
    source: 'dataset',
    read: '2026-07-07',
    types: ['Dataset'],
    except: ['DataFeed'],
    optional: ['creator', 'license', 'identifier', 'keywords', 'distribution', 'url'],
  },
  {
    name: 'Education Q&A',
    source: 'education-qa',
    read: '2026-07-07',
    types: ['Quiz'],
    required: ['hasPart'],
    optional: ['about', 'educationalAlignment'],
    parts: { hasPart: [FLASHCARD] },
  },
  {
    name: 'Math solver',
    source: 'math-solvers',
    read: '2026-07-07',
    types: ['MathSolver'],
    required: ['potentialAction', 'url', 'usageInfo', 'learningResourceType'],
    optional: ['inLanguage'],
    conditions: [{ of: 'learningResourceType', oneOf: ['Math Solver'] }],
    parts: { potentialAction: [{ required: ['target', 'mathExpression-input'], optional: ['eduQuestionType'] }] },
  },
]
