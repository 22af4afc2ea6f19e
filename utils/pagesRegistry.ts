import type { Registry } from '../types.ts'

export const pages = {
  about: {
    title: 'About',
    description: 'What this site is, and what it does with your data: nothing.',
    body: '~/content/pages/about.md',
    seo: { structuredData: { '@type': 'AboutPage' } },
  },
  resources: {
    title: 'Resources',
    description: 'The specifications and checkers that are worth keeping open while you publish for the web.',
    nav: false,
    links: [
      {
        title: 'Schema.org',
        url: 'https://schema.org/',
        description: 'The vocabulary: every type, and the properties that it takes.',
      },
      {
        title: 'Google Search documentation',
        url: 'https://developers.google.com/search/docs',
        description: 'Which markup Google reads, and what it requires for each rich result.',
      },
      {
        title: 'Rich Results Test',
        url: 'https://search.google.com/test/rich-results',
        description: 'Shows what Google finds on one live page.',
      },
      {
        title: 'The sitemap protocol',
        url: 'https://www.sitemaps.org/protocol.html',
        description: 'The format, its limits and how to split a large one.',
      },
      {
        title: 'llms.txt',
        url: 'https://llmstxt.org/',
        description: 'A proposal for pointing language models to the plain text of a site.',
      },
      {
        title: 'RFC 9111: HTTP Caching',
        url: 'https://www.rfc-editor.org/rfc/rfc9111',
        description: 'What each Cache-Control directive permits.',
      },
    ],
  },
} satisfies Registry
