import type { SiteConfig } from './types.ts'

export default {
  // A placeholder. Deploy and announce refuse to run until this is your own address.
  url: 'https://your-site.example',
  name: 'Pushpost',
  description: 'Small tools, plain articles and quick games for people who build for the web.',
  language: 'en',
  timeZone: 'UTC',
  home: {
    body:
      'Each page here began as **one entry and one push**. ' +
      'Its markup, its picture, the feeds and the posts followed from that.',
    image: { src: '~/assets/home.svg', alt: 'One entry leads to a page, a feed and a post' },
  },
  organization: { name: 'The Pushpost project' },
  authors: {
    pushpost: {
      name: 'The Pushpost project',
      type: 'Organization',
      bio: 'Builds the publishing pipeline behind this site, and writes down what it learns about the web on the way.',
    },
  },
  categories: {
    tutorials: { label: 'Tutorials', description: 'How to do one thing well, with the reasons.' },
  },
} satisfies SiteConfig
