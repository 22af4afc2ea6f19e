import { expect, it } from 'vitest'
import { breadcrumb, headTags, parseAddress, pictureProblems } from './snippet.ts'

const PICTURE = { name: 'my card.png', width: 1200, height: 630, bytes: 50_000 }

it.each([
  ['example.com', 'https://example.com'],
  [' http://example.com:8080/articles/%E5%A4%A9%E6%B0%97/?a=1#b ', 'http://example.com:8080 › articles › 天気'],
  ['//www.example.co.uk/a', 'https://www.example.co.uk › a'],
  ['bücher.example?a', 'https://xn--bcher-kva.example'],
  ['http://localhost:3000/a', 'http://localhost:3000 › a'],
  ['example.com/100%', 'https://example.com › 100%'],
])('shows %j as a breadcrumb', (address, shown) => {
  expect(breadcrumb(parseAddress(address)!)).toBe(shown)
})

it.each([
  '',
  'not an address',
  'ftp://example.com',
  'javascript:alert(1)',
  '/blog/post',
  'blog/post',
  './post',
  '../post',
  '/example.com/a',
  'post.html',
  '?page=2',
  '#top',
  'https:///blog/post',
  'https:/example.com',
  'https://blog/post',
  'mailto:me@example.com',
  'me@example.com',
  'C:\\site\\a',
  '2026',
  '1.5/notes',
])('does not take %j for a web address', address => {
  expect(parseAddress(address)).toBeUndefined()
})

it('says what is wrong with a picture', () => {
  expect(pictureProblems(PICTURE)).toEqual([])
  expect(pictureProblems({ ...PICTURE, width: 400, height: 400 })).toEqual([
    expect.stringContaining('smaller'),
    'About 48% is cropped from the top and bottom.',
  ])
  expect(pictureProblems({ ...PICTURE, width: 2400, bytes: 6e6 })).toEqual([
    'About 50% is cropped from the sides.',
    expect.stringContaining('5 MB'),
  ])
})

it('writes tags in which text stays text, and leaves out what is empty', () => {
  const tags = headTags(
    { title: 'Q&A: "</title>" $& 100%', description: ' ', siteName: '', address: 'example.com/a/' },
    PICTURE,
  )
  expect(tags).toContain('<title>Q&amp;A: &quot;&lt;/title&gt;&quot; $&amp; 100%</title>')
  expect(tags).toContain('<meta property="og:image" content="https://example.com/a/my%20card.png">')
  expect(tags).not.toMatch(/description|site_name/)
})
