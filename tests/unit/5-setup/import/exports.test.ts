import { join } from 'node:path'
import { strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { imported, newSite, picture } from '../../../support/old-blog.ts'
import { serveFiles } from '../../../support/old-site.ts'
import { tempDir } from '../../../support/run.ts'
import { filesUnder } from '../../../support/site.ts'

const fileOf = (name, contents) => join(tempDir({ [name]: contents }), name)
const zipOf = files =>
  zipSync(
    Object.fromEntries(
      Object.entries<any>(files).map(([name, text]) => [name, typeof text === 'string' ? strToU8(text) : text]),
    ),
  )
const leaks = root =>
  [...filesUnder(root)].filter(
    ([path, bytes]) =>
      /^(?:app|utils|public|site\.config|imported)/.test(path) &&
      /private\.example|VISITOR|hunter2/.test(String(bytes)),
  )

function wxr(url, items) {
  const item = ({
    id,
    type = 'post',
    status = 'publish',
    name = `p${id}`,
    text = 'Text.',
    more = '',
  }) => `<item><title>Post ${id}</title><link>${url}/2020/${name}/</link>
<guid>${url}/?p=${id}</guid><dc:creator>ada</dc:creator><content:encoded><![CDATA[${text}]]></content:encoded><wp:post_id>${id}</wp:post_id>
<wp:post_date>2020-01-02 12:00:00</wp:post_date><wp:post_date_gmt>2020-01-02 10:00:00</wp:post_date_gmt><wp:post_name>${name}</wp:post_name>
<wp:status>${status}</wp:status><wp:post_type>${type}</wp:post_type>${more}</item>`
  return `<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel><title>Old</title><link>${url}</link><wp:author><wp:author_login>ada</wp:author_login>
<wp:author_email>ada@private.example</wp:author_email><wp:author_display_name>Ada</wp:author_display_name></wp:author>${items.map(item).join('')}</channel></rss>`
}

test('WordPress', async () => {
  const text =
    'One\nline [sic]\n\n[caption id="a"]<img src="https://img.example/a.png"> Words[/caption]\n\nhttps://youtu.be/abc\n\n[code language="js"]a < b\n\nc[/code]\n\n' +
    '<a href="https://old.example/?p=2">Two</a> $latex x^2$ [box color="red"]In[/box]'
  const { root, site, entry, body, notes, skipped, proof } = await imported(
    fileOf(
      'export.xml',
      wxr('https://old.example', [
        {
          id: 1,
          text,
          more: '<category domain="category" nicename="web">Web</category><category domain="series" nicename="trip">Trip</category><wp:comment><wp:comment_content>VISITOR</wp:comment_content></wp:comment>',
        },
        { id: 2, type: 'page' },
        { id: 3, status: 'draft', name: '' },
        { id: 4, status: 'private' },
        { id: 5, more: '<wp:post_password>hunter2</wp:post_password>' },
        { id: 6, text: 'Free <!-- wp:jetpack/paywall /--> paid' },
        { id: 7, status: 'future' },
        { id: 8, status: 'trash' },
        { id: 9, type: 'feedback', text: 'VISITOR' },
      ]),
    ),
  )
  expect(entry('p1')).toMatchObject({
    published: '2020-01-02T10:00:00+00:00',
    category: { label: 'Web' },
    series: { label: 'Trip' },
    authors: [{ name: 'Ada' }],
    redirectFrom: ['/2020/p1/'],
    feedId: 'https://old.example/?p=1',
  })
  expect(body('p1').split('\n\n').join(' | ')).toBe(
    'One\\\nline \\[sic\\] | <figure> | ![](https://img.example/a.png) | <figcaption> | Words | </figcaption> | </figure> | ' +
      '![](https://www.youtube.com/watch?v=abc) | ```js\na < b | c\n``` | [Two](/2020/p2/) $x^2$ In',
  )
  expect(['post-3', 'p4', 'p5', 'p6', 'p7'].map(slug => entry(slug).status)).toEqual(Array(5).fill('draft'))
  expect([site.url, site.feedAliases, skipped.map(({ source }) => source), leaks(root), proof!.addresses.kept]).toEqual(
    ['https://old.example/', ['/feed/'], ['post/8'], [], 2],
  )
  expect(notes).toContainEqual(expect.stringContaining('"box" is made by WordPress'))
})

test('what WordPress hid from visitors is left out, with a note', async () => {
  const block = (name, attributes, inner) =>
    `<!-- wp:${name} ${JSON.stringify(attributes)} -->${inner}<!-- /wp:${name} -->`
  const paragraph = (words, attributes = {}) => block('paragraph', attributes, `<p>${words}</p>`)
  const hide = (blockVisibility: any = false) => ({ metadata: { name: 'A {note}', blockVisibility } })
  const pattern = (ref, more = {}) => `<!-- wp:block ${JSON.stringify({ ...more, ref })} /-->`
  const text = [
    paragraph('One'),
    paragraph('hunter2<sup><a href="#n1">1</a></sup>', hide()),
    block(
      'group',
      hide(),
      `<div>${block('group', {}, paragraph('hunter2'))}<!-- wp:spacer /-->${paragraph('hunter2')}</div>`,
    ),
    paragraph('Two', hide({ viewport: { mobile: false } })),
    paragraph('hunter2', hide({ viewport: { mobile: false, tablet: false, desktop: false } })),
    paragraph('hunter2', { blockVisibility: { hideBlock: true } }),
    paragraph('hunter2', { blockVisibility: { controlSets: [{ enable: true, controls: { userRole: {} } }] } }),
    pattern(2, { align: 'wide' }),
    pattern(3),
    pattern(4, hide()),
    '<!-- wp:paragraph {"metadata":{"blockVisibility":false}} -->\r\n<p>hunter2, never closed</p>',
  ].join('\n\n')
  const footnotes =
    '<wp:postmeta><wp:meta_key>footnotes</wp:meta_key><wp:meta_value>[{"id":"n1","content":"hunter2"}]</wp:meta_value></wp:postmeta>'
  const items = [
    { id: 1, text, more: footnotes },
    { id: 2, type: 'wp_block', text: paragraph('Three') + paragraph('hunter2', hide()) },
    { id: 3, type: 'wp_block', status: 'draft', text: paragraph('hunter2') },
    { id: 4, type: 'wp_block', text: paragraph('hunter2') },
  ]
  const { root, body, notes } = await imported(fileOf('export.xml', wxr('https://old.example', items)))
  expect([body('p1'), leaks(root)]).toEqual(['One\n\nTwo\n\nThree', []])
  expect(notes).toEqual(
    ['paragraph', 'group', 'block'].map(
      name => `post/1:1 A "${name}" block was hidden from visitors, so it is left out.`,
    ),
  )
})

test('an export causes no request, until --pictures asks for its pictures at their best size', async () => {
  const { url, asked } = await serveFiles({ 'wp-content/uploads/a.png': await picture().png().toBuffer() })
  const file = fileOf('export.xml', wxr(url, [{ id: 1, text: `<img src="${url}/wp-content/uploads/a-30x20.png">` }]))
  const { root, notes } = await imported(file)
  expect([asked, notes]).toEqual([[], [expect.stringContaining('--pictures')]])
  const { body, entry } = await imported(file, { root, pictures: true })
  expect([body('p1'), entry('p1').deadLinks]).toEqual(['![](/wp-content/uploads/a.png)', []])
})

test('Ghost', async () => {
  const row = (slug, more) => ({
    id: `id-${slug}`,
    slug,
    title: slug,
    status: 'published',
    visibility: 'public',
    published_at: '2020-01-02T10:00:00.000Z',
    ...more,
  })
  const lexical = {
    root: {
      type: 'root',
      children: [
        { type: 'paragraph', children: [{ type: 'extended-text', text: 'Bold', format: 1 }] },
        { type: 'email', html: 'VISITOR' },
      ],
    },
  }
  const mobiledoc = {
    markups: [['em']],
    cards: [['code', { code: 'x', language: 'js' }]],
    sections: [
      [1, 'p', [[0, [0], 1, 'Soft']]],
      [10, 0],
    ],
  }
  const { root, site, entry, body } = await imported(
    fileOf(
      'ghost.json',
      JSON.stringify({
        db: [
          {
            data: {
              posts: [
                row('a', { html: '<p><a href="__GHOST_URL__/b/">B</a></p>' }),
                row('b', { lexical: JSON.stringify(lexical) }),
                row('c', { mobiledoc: JSON.stringify(mobiledoc) }),
                row('paid', { html: 'x', visibility: 'paid' }),
                row('gated', {
                  lexical: '{"root":{"children":[{"html":"x","visibility":{"web":{"nonMember":false}}}]}}',
                }),
                row('sent', { html: 'x', status: 'sent' }),
                row('me', { html: 'x', type: 'page' }),
              ],
              tags: [
                { id: 't', name: 'Web', slug: 'the-web' },
                { id: 'u', name: '#own', slug: 'hash-own' },
              ],
              posts_tags: [
                { post_id: 'id-a', tag_id: 't' },
                { post_id: 'id-a', tag_id: 'u' },
              ],
              users: [{ id: 'p', name: 'Ada', email: 'ada@private.example', password: 'hunter2' }],
              posts_authors: [{ post_id: 'id-a', author_id: 'p' }],
              members: [{ email: 'bo@private.example' }],
              settings: [{ key: 'title', value: 'Old' }],
            },
          },
        ],
      }),
    ),
  )
  expect(entry('a')).toMatchObject({
    tags: [{ label: 'Web' }],
    authors: [{ name: 'Ada' }],
    redirectFrom: ['/a/'],
    feedId: 'id-a',
  })
  expect(['a', 'b', 'c'].map(body)).toEqual(['[B](/articles/b/)', '**Bold**', '*Soft*\n\n```js\nx\n```'])
  expect(entry('gated').status).toBe('draft')
  expect([entry('paid').status, entry('sent').status, entry('pages/me').status, leaks(root)]).toEqual([
    'draft',
    'draft',
    'published',
    [],
  ])
  expect(site).toMatchObject({ name: 'Old', redirects: [{ from: '/tag/the-web/', to: '/tags/web/' }] })
})

const SUBSTACK = {
  'posts.csv':
    'post_id,post_date,is_published,type,audience,title,subtitle\n1.a,2020-01-02T10:00:00Z,true,newsletter,everyone,"A, b",Sub\n2.b,2020-01-03T10:00:00Z,true,newsletter,only_paid,B,\n3.c,,false,newsletter,everyone,C,\n',
  'posts/1.a.html':
    '<p>Text</p><div class="subscription-widget-wrap">Subscribe</div><p class="button-wrapper"><a href="https://a.substack.com/subscribe?">Now</a></p>',
  'posts/2.b.html': 'Paid',
  'posts/3.c.html': 'Draft',
  'posts/1.opens.csv': 'bo@private.example',
  'email_list.a.csv': 'email\nbo@private.example',
}

test.each([
  ['folder', () => SUBSTACK],
  ['zip', () => fileOf('export.zip', zipOf(SUBSTACK))],
])('Substack, as a %s', async (_, source) => {
  const { root, entry, body } = await imported(source())
  expect(entry('a')).toMatchObject({ title: 'A, b', description: 'Sub', redirectFrom: ['/p/a'], status: 'published' })
  expect([body('a'), entry('b').status, entry('c').status, leaks(root)]).toEqual(['Text', 'draft', 'draft', []])
})

test("Substack's table, as a spreadsheet saved it", async () => {
  const table =
    'sep=;\r\nPost_ID;Post_Date;Is_Published;Audience;Title\r\n1.a;2020-01-02;TRUE;Everyone;A\r\n;;;;\r\n2.b;2020-01-02;WAHR;everyone;B\r\n'
  const { entry, skipped, notes } = await imported({ ...SUBSTACK, 'posts.csv': table })
  expect([entry('a').status, entry('b').status, skipped]).toEqual(['published', 'draft', []])
  expect(notes).toEqual(['posts/2.b.html:1 posts.csv does not say that it was published, so it is a draft.'])
})

test('Medium, zipped within a folder', async () => {
  const story = (
    title,
    text,
    slug?,
  ) => `<h1 class="p-name">${title}</h1><section data-field="body" class="e-content"><div class="section-divider"><hr></div>${text}</section><footer>
${slug ? `<a href="https://medium.com/p/${slug}"><time class="dt-published" datetime="2020-01-02T10:00:00Z"></time></a><a class="p-canonical" href="https://medium.com/@ada/${slug}-0123456789ab"></a>` : ''}
<p>Exported from <a href="https://medium.com">Medium</a></p></footer>`
  const { root, entry, body } = await imported(
    fileOf(
      'medium.zip',
      zipOf({
        'export/posts/2020_A.html': story(
          'A',
          '<h3 class="graf--title">A</h3><h3>Part</h3><pre>a<br>b</pre><pre class="graf-after--pre">c</pre>',
          'a',
        ),
        'export/posts/2020_Thanks.html': story('Thanks!', '<p>Thanks!</p>', 'thanks'),
        'export/posts/draft_Idea-0123456789ab.html': story('Idea', '<h3>Idea</h3>'),
        'export/profile/profile.html': 'ada@private.example',
      }),
    ),
  )
  expect([body('a'), entry('a').feedId, entry('a').redirectFrom]).toEqual([
    '## Part\n\n```\na\nb\n\nc\n```',
    'https://medium.com/p/a',
    ['/@ada/a-0123456789ab', '/a-0123456789ab'],
  ])
  expect([entry('thanks').status, entry('idea').status, leaks(root)]).toEqual(['draft', 'draft', []])
})

/** A zip whose one file says that it holds ten bytes. */
function understated() {
  const zip = Buffer.from(zipOf({ 'posts.csv': 'a'.repeat(100_000) }))
  zip.writeUInt32LE(10, zip.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24)
  return zip
}

test.each([
  ['a.zip', () => zipOf({ ...SUBSTACK, '../outside.txt': 'x' }), 'names a path outside itself'],
  ['a.zip', () => zipOf({ ...SUBSTACK, '/outside.txt': 'x' }), 'names a path outside itself'],
  ['a.zip', () => zipOf({ ...SUBSTACK, 'big.html': new Uint8Array(11 * 2 ** 20) }), 'would swell'],
  ['a.zip', understated, 'swells past the size that it states'],
  ['a.zip', () => 'Not found', 'cannot be read as a zip'],
  ['a.xml', () => wxr('https://old.example', [{ id: 1 }]).slice(0, -30), 'ends before its last post'],
  ['a.json', () => '{"db":[{"meta":{"exported_on":1},"data":{"posts":[{', 'cannot be read as JSON'],
])('%s is refused: %#', async (name, contents, message) => {
  const root = newSite()
  const before = filesUnder(root)
  await expect(imported(fileOf(name, contents()), { root })).rejects.toThrow(message)
  expect(filesUnder(root)).toEqual(before)
})
