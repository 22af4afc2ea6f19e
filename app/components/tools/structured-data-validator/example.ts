/** Has three mistakes to find: a misspelt property, a date in words and a relative URL. */
export const EXAMPLE = JSON.stringify(
  {
    '@context': 'https://schema.org',
    '@type': 'Article',
    'headline': 'How to proof bread overnight',
    'descripton': 'A cold rise, step by step.',
    'author': { '@type': 'Organization', 'name': 'Example Bakery', 'url': 'https://example.com/' },
    'datePublished': '5 March 2026',
    'dateModified': '2026-03-09T08:00:00Z',
    'image': '/loaf.jpg',
  },
  null,
  2,
)
