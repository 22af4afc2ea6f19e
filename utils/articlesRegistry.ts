import type { Registry } from '../types.ts'

export const articles = {
  'static-site-caching': {
    title: 'A static site needs only two caching rules',
    description:
      'Keep hashed files for a year and check everything else. Here is why, and how to deploy without breaking either.',
    category: 'tutorials',
    series: 'Publishing unwatched',
    tags: ['HTTP', 'Deployment'],
    published: '2026-12-20',
    body: '~/content/articles/static-site-caching.md',
    schemaType: 'TechArticle',
    proficiencyLevel: 'Beginner',
    dependencies: 'A web server whose headers you can set',
    takeaways: [
      'A file named after its contents can be cached for a year.',
      'Pages and feeds need no-cache, which stores them but checks first.',
      'Upload new assets before the pages, and delete old ones much later.',
    ],
    faq: [
      {
        question: 'Does no-cache make my site slow?',
        answer:
          'It costs one round trip for each page, and no download if the page is unchanged. ' +
          'The scripts, styles and fonts come from the cache with no request at all.',
      },
      {
        question: 'Can I add ?v=2 to a file and cache it for a year?',
        answer:
          'Only if you change the number on every edit. A hash in the name does that for you, and lets the old ' +
          'and the new file exist side by side during a deploy.',
      },
    ],
  },
  'json-large-numbers': {
    title: 'JSON.parse silently changes large numbers',
    description: 'Above 2^53, an id comes back as another id. Send it as a string, or read its digits first.',
    category: 'tutorials',
    tags: ['JSON', 'JavaScript'],
    published: '2026-12-20',
    component: () => import('~/components/articles/JsonLargeNumbers.vue'),
    schemaType: 'TechArticle',
    about: 'tools/json-formatter',
    takeaways: [
      'Whole numbers are exact only up to 9,007,199,254,740,991.',
      'Ids belong in strings.',
      'A reviver can read the original digits from its third argument.',
    ],
  },
  'post-exactly-once': {
    title: 'To post exactly once, keep a ledger',
    description:
      "A job that announces what changed will miss posts and repeat them. One that announces what is unrecorded won't.",
    category: 'Design notes',
    series: 'Publishing unwatched',
    tags: ['Deployment', 'Automation'],
    published: '2026-12-20',
    body: '~/content/articles/post-exactly-once.md',
    schemaType: 'BlogPosting',
    takeaways: [
      'Pending is what is published, minus what is recorded.',
      'Record after sending, and let the receiver drop repeats.',
      'An unreadable ledger is an error, never an empty one.',
    ],
  },
  'one-json-ld-graph': {
    title: 'Put your JSON-LD in one graph',
    description: 'Describe each thing once and link by @id, so that your structured data cannot contradict itself.',
    category: 'tutorials',
    series: 'Publishing unwatched',
    tags: ['JSON', 'SEO'],
    published: '2026-12-20',
    body: '~/content/articles/one-json-ld-graph.md',
    about: 'tools/structured-data-validator',
  },
} satisfies Registry
