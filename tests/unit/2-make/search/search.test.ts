import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as fc from 'fast-check'
import * as pagefind from 'pagefind'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { openSearch } from '../../../../lib/2-make/search/client.ts'
import { excerptOf } from '../../../../lib/2-make/search/excerpt.ts'
import { asWritten, indexedText, indexedTitle } from '../../../../lib/2-make/search/spelling.ts'
import { tempDir } from '../../../support/run.ts'

const SHARDS = [
  {
    Cats: 'A cat can catch a cold. A page of cats, running a configuration.',
    Sharp: 'A note on C#, F# and .NET.',
    Plus: 'A note on (C++17) and client.useQuery(), with node.js.',
    Plain: 'Pointers in C are fun.',
    Apart: 'Each router that Vue has is kept, as is a newsletter.',
    Spaced: 'On Vue Router.',
  },
  {
    Łódź: 'Dear Søren Müller studies l’économie in the Hauptstraße—slowly. Œuvre, ﬁnal, Işık, Đà Nẵng, Donau\u00ADschiff.',
    Tools: 'Pagefind is a zebra. Static site, e-mail, $HOME and <b>. Don’t panic.',
    Hyphen: 'Install vue-router, and read the news-letter.',
    天気の話: '明日の天気予報です。',
    函数: '这是闭包（ES6）、模块。',
    包裹: '包括一个闭环，长的颈。',
  },
]

let search
beforeAll(async () => {
  const root = tempDir({ 'package.json': '{ "type": "module" }' })
  const folders = SHARDS.map((_, number) => `${pathToFileURL(join(root, String(number))).pathname}/`)
  for (const [number, pages] of SHARDS.entries()) {
    const { index } = await pagefind.createIndex()
    for (const [title, text] of Object.entries(pages)) {
      await index.addCustomRecord({
        url: `/${title}/`,
        content: indexedText(`${title} · ${text}`),
        language: 'en',
        meta: { title: indexedTitle(title) },
      })
    }
    await index.writeFiles({ outputPath: join(root, String(number)) })
  }
  await pagefind.close()
  vi.stubGlobal('fetch', async path => new Response(readFileSync(new URL(path, 'file:'))))
  search = openSearch(folders)
})
afterAll(() => vi.unstubAllGlobals())

test.each([
  // On no page, though a page has a word that it starts with.
  ['aardvark', ''],
  ['catamaran', ''],
  ['pagefinder9', ''],
  ['zzz cats', ''],
  ['aardvark cats', ''],
  ['cats zebra', ''],
  ['G#', ''],
  ['?!', ''],
  ['""', ''],
  // On no page, though a page has a word that starts with its stem.
  ['pans', ''],
  ['pan', 'Tools'],
  ['quer', 'Plus'],
  ['soer', 'Łódź'],
  // In one shard, while the other has only its start.
  ['pagefind', 'Tools'],
  ['pagef', 'Tools'],
  ['runs', 'Cats'],
  ['configurat', 'Cats'],
  ['cold configurat', 'Cats'],
  ['"catch a cold"', 'Cats'],
  ['"cold catch"', ''],
  ['C#', 'Sharp'],
  ['f#', 'Sharp'],
  ['csharp', 'Sharp'],
  ['.net', 'Sharp'],
  ['C++', 'Plus'],
  ['c++17', 'Plus'],
  ['C', 'Plain'],
  ['useQuery', 'Plus'],
  ['client.useQuery', 'Plus'],
  ['node.js', 'Plus'],
  ['nodejs', 'Plus'],
  ['static-site', 'Tools'],
  ['email', 'Tools'],
  ['e-mail', 'Tools'],
  ['$HOME', 'Tools'],
  ["don't", 'Tools'],
  ...[
    'économie',
    'economie',
    "l'économie",
    'l’économie',
    'Soren',
    'SØREN',
    'Soeren',
    'Lodz',
    'Łódź',
    'Hauptstrasse',
    'Hauptstraße',
    'slowly',
    'Muller',
    'Mueller',
    'Mu\u0308ller',
    'oeuvre',
    'final',
    'isik',
    'da nang',
    'Donauschiff',
    '"dear soren müller"',
  ].map(query => [query, 'Łódź']),
  ['天気予報', '天気の話'],
  // Words that the dictionary lacks.
  ['闭包', '函数'],
  ['闭包 模块', '函数'],
  ['包闭', ''],
])('%s finds "%s"', async (query, title) => {
  expect((await search(query, 10)).hits.map(hit => hit.title).join()).toBe(title)
})

test.each([
  ['vue router', ['Apart', 'Hyphen', 'Spaced']],
  ['vue-router', ['Apart', 'Hyphen', 'Spaced']],
  ['vue–router', ['Apart', 'Hyphen', 'Spaced']],
  ['vue/router', ['Apart', 'Hyphen', 'Spaced']],
  ['"vue-router"', ['Hyphen', 'Spaced']],
  ['vue-router kept', ['Apart']],
  ['news-letter', ['Apart', 'Hyphen']],
])('%s finds each of %j once', async (query, titles) => {
  const { total, hits } = await search(query, 10)
  expect([total, hits.map(hit => hit.title).sort()]).toEqual([titles.length, titles])
})

test.each([
  ['c# net', 'A note on [C#,] F# and [.NET.]'],
  ['闭包', '这是[闭][包]（ES6）、模块。'],
])('the excerpt for %s has the text as it was written, and marks what was asked for', async (query, expected) => {
  const [{ excerpt }] = (await search(query, 1)).hits
  expect(excerpt.map(({ text, marked }) => (marked ? `[${text}]` : text)).join('')).toBe(expected)
})

test('no text changes on its way through the index', async () => {
  const word = fc.string({ unit: fc.constantFrom(...'aZøßü#+.’|_9&;', '<mark>', '&lt;'), minLength: 1 })
  await fc.assert(
    fc.property(fc.array(word, { minLength: 1, maxLength: 20 }), words => {
      const text = words.join(' ')
      expect(
        excerptOf(indexedText(`Title · ${text}`), [[2]])
          .map(part => part.text)
          .join(''),
      ).toBe(text)
      expect(asWritten(indexedTitle(text))).toBe(text)
    }),
    { seed: 1 },
  )
})
