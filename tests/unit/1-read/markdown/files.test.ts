import { describe, expect, test } from 'vitest'
import { readMarkdown } from '../../../../lib/1-read/markdown/read.ts'
import { catalogOf } from '../../../support/catalog.ts'
import { encoded } from '../../../support/code-pages.ts'

const TEXT = 'Café “crème” – 5 €\n\n## Next\n'
const warning = (line, part) => ({ line, message: expect.stringContaining(part) })

describe('a file as people save it reads like clean UTF-8', () => {
  test.each(
    Object.entries({
      'a byte-order mark': Buffer.from(`\uFEFF${TEXT}`),
      'CRLF': Buffer.from(TEXT.replaceAll('\n', '\r\n')),
      'a no-break space after #': Buffer.from(TEXT.replace('## ', '##\u00A0')),
      'CR': Buffer.from(TEXT.replaceAll('\n', '\r')),
      'UTF-16 LE': Buffer.from(`\uFEFF${TEXT}`, 'utf16le'),
      'UTF-16 BE without a mark': Buffer.from(TEXT, 'utf16le').swap16(),
      'Windows-1252': Buffer.from('Caf\xE9 \x93cr\xE8me\x94 \x96 5 \x80\n\n## Next\n', 'latin1'),
    }),
  )('%s', (_, bytes) => {
    expect(readMarkdown(bytes)).toEqual({ source: TEXT, warnings: [] })
  })
})

test.each([
  ['---\ntitle: A\n---\nText', '\n\n\nText'],
  ['---\n# note\ntags:\n  - a\n---\nText\n\n---\n\nMore', '\n\n\n\n\nText\n\n---\n\nMore'],
  ['+++\ntitle = "A"\n+++\nText', '\n\n\nText'],
  ['---\n---\nText', '\n\nText'],
  ['---\n\nA text between two rules.\n\n---\nText', '---\n\nA text between two rules.\n\n---\nText'],
])('front matter is dropped but keeps its lines, and a rule stays: %j', (written, source) => {
  expect(readMarkdown(Buffer.from(written))).toEqual({
    source,
    warnings: source === written ? [] : [warning(1, 'front matter')],
  })
})

test('an invalid byte costs one character, and it and an empty file are reported, but a real U+FFFD is not', () => {
  expect(readMarkdown(Buffer.concat([Buffer.from(TEXT), Buffer.of(0xff)]))).toEqual({
    source: `${TEXT}\uFFFD`,
    warnings: [warning(4, 'not text')],
  })
  expect(readMarkdown(Buffer.from('\n')).warnings).toEqual([warning(1, 'It is empty')])
  expect(readMarkdown(Buffer.from('The sign \uFFFD')).warnings).toEqual([])
})

const LEGACY = [
  [
    'gbk',
    'zh',
    '这是一篇关于静态网站的文章。我们今天来学习如何使用缓存，并且把网站发布到服务器上，让所有的人都可以看到它的内容。',
  ],
  [
    'big5',
    'zh-TW',
    '這是一篇關於靜態網站的文章。我們今天來學習如何使用快取，並且把網站發布到伺服器上，讓所有的人都可以看到它的內容。',
  ],
  [
    'shift_jis',
    'ja',
    'これは静的サイトについての記事です。今日はキャッシュの使い方を学んで、サイトをサーバーに公開してみましょう。',
  ],
  [
    'euc-jp',
    'ja',
    'これは静的サイトについての記事です。今日はキャッシュの使い方を学んで、サイトをサーバーに公開してみましょう。',
  ],
  [
    'euc-kr',
    'ko',
    '이것은 정적 사이트에 대한 글입니다. 오늘은 캐시를 사용하는 방법을 배우고 사이트를 서버에 공개해 보겠습니다.',
  ],
  [
    'windows-1251',
    'ru',
    'Это статья о статических сайтах. Сегодня мы узнаем, как работает кэш, и опубликуем сайт на сервере для всех читателей.',
  ],
  [
    'koi8-r',
    'ru',
    'Это статья о статических сайтах. Сегодня мы узнаем, как работает кэш, и опубликуем сайт на сервере для всех читателей.',
  ],
]

describe.each([
  ...LEGACY,
  ['windows-1253', 'el', 'Αυτό είναι ένα άρθρο για στατικές ιστοσελίδες και τη λειτουργία τους.'],
])('%s', (encoding, lang, text) => {
  test('any piece is read right or refused, and never garbled', () => {
    for (const language of ['en', lang]) {
      for (let length = 2; length < text.length; length += 3) {
        const source = `# Notes\n\nconst a = '${text.slice(0, length)}'\n`
        const read = readMarkdown(encoded(source, encoding), language)
        expect(read, language).toEqual(
          'problem' in read
            ? { line: 3, problem: expect.stringContaining('Save it as UTF-8') }
            : { source, warnings: [] },
        )
      }
    }
  })
})

test.each(LEGACY)('a whole text in %s is read right', (encoding, _, text) => {
  expect(readMarkdown(encoded(text.repeat(3), encoding)).source).toBe(text.repeat(3))
})

test.each([
  'Größe, Maß und Übung für 5 °C.',
  '¿Qué pasó? ¡Sí! El 1º año.',
  'Où est l’été ? « À côté », déjà… © 2020',
  'Não, a ação é útil – 10 µm × 2.',
])('Windows-1252 still reads: %s', text => {
  expect(readMarkdown(encoded(text, 'windows-1252')).source).toBe(text)
})

test('a registry in a code page is read right, or refused with its line', async () => {
  const registry = title => encoded(`export const pages = {\n  a: { title: '${title}', description: 'D' },\n}`, 'gbk')
  const { entries } = await catalogOf({ files: { 'utils/pagesRegistry.ts': registry(LEGACY[0][2]) } })
  expect(entries[0].title).toBe(LEGACY[0][2])
  await expect(catalogOf({ files: { 'utils/pagesRegistry.ts': registry('缓存') } })).rejects.toThrow(
    /pagesRegistry\.ts › line 2\s+This file is not saved as UTF-8/,
  )
})
