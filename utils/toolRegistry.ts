import type { Registry } from '../types.ts'

export const tools = {
  'json-formatter': {
    title: 'JSON formatter',
    description:
      'Indent, minify and sort JSON in your browser. ' +
      'Errors are shown by line and column, and large numbers keep every digit.',
    component: () => import('~/components/tools/json-formatter/JsonFormatter.vue'),
    tags: ['JSON'],
    application: {
      category: 'DeveloperApplication',
      features: [
        'Errors by line and column',
        'Numbers and escapes kept exactly',
        'Indent, minify and sort keys',
        'Warns of repeated keys',
      ],
    },
    faq: [
      { question: 'Is my JSON sent anywhere?', answer: 'No. It is read and formatted in your browser.' },
      {
        question: 'Why do other formatters change my large numbers?',
        answer:
          'JavaScript rounds whole numbers above 9,007,199,254,740,991 when it parses them. ' +
          'This tool never turns a number into a value: it copies the digits that you wrote.',
      },
    ],
  },
  'structured-data-validator': {
    title: 'Structured-data validator',
    description:
      "Check JSON-LD or a whole page against schema.org and Google's requirements, without it leaving your browser.",
    component: () => import('~/components/tools/structured-data-validator/StructuredDataValidator.vue'),
    tags: ['JSON', 'SEO'],
    application: {
      category: 'DeveloperApplication',
      features: [
        'The whole schema.org vocabulary',
        "Google's required and recommended properties",
        'Markup compared with the visible text',
      ],
    },
    faq: [
      {
        question: 'Does a clean result mean that Google will show a rich result?',
        answer: 'No. It means that the markup is correct and complete. Google decides for each search what to show.',
      },
    ],
  },
  'snippet-preview': {
    title: 'Search and social preview',
    description:
      'See how a title, description and picture will look in search results and when shared, then copy the tags.',
    component: () => import('~/components/tools/snippet-preview/SnippetPreview.vue'),
    tags: ['SEO'],
    application: {
      category: 'DeveloperApplication',
      features: [
        'Title and description measured in pixels',
        'Social card with your own picture',
        'Open Graph tags to copy',
      ],
    },
    faq: [
      {
        question: 'Why pixels and not characters?',
        answer: 'A result is cut where its line runs out, and a W is about four times as wide as an i.',
      },
      {
        question: 'Is my picture uploaded?',
        answer: 'No. Your browser shows it straight from your device, and the address that you type is never fetched.',
      },
    ],
  },
} satisfies Registry
