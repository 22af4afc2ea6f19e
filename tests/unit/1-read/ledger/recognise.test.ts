import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { followEntries } from '../../../../lib/1-read/ledger/follow.ts'
import { formatLedger, parseLedger } from '../../../../lib/1-read/ledger/format.ts'
import { idsIn, recognise } from '../../../../lib/1-read/ledger/recognise.ts'
import { compareTitles } from '../../../../lib/1-read/ledger/titles.ts'
import { presentEntries, traitsOf } from '../../../../lib/1-read/ledger/traits.ts'
import { prose } from '../../../support/prose.ts'

const [MAY, JUNE, JULY] = ['05', '06', '07'].map(month => `2025-${month}-01T00:00:00Z`)

/** What a post leaves out comes from its slug. */
function present(posts) {
  const texts = new Map()
  const all = Object.entries<any>(posts).map(([slug, { text = prose(slug, 200), file = slug, ...fields }]) => {
    const key = `articles/${slug}`
    texts.set(`${file}.md`, Buffer.from(text))
    const usual = { title: prose(`title ${slug}`, 4), published: MAY, status: 'published', path: `/${key}/` }
    const entry = {
      type: 'articles',
      section: 'articles',
      slug,
      key,
      id: key,
      previousSlugs: [],
      announce: true,
      body: `${file}.md`,
    }
    return { ...entry, ...usual, ...fields }
  })
  const catalog: any = { site: { url: 'https://example.com/' }, entries: all, unpublished: [], redirects: [] }
  return presentEntries(catalog, { has: file => texts.has(file), read: file => texts.get(file) } as any)
}

/** Announces each state of the site but the last, and says what each post of the last is taken for. */
function verdicts(...states) {
  let ledger = new Map()
  for (const entries of states.slice(0, -1).map(present)) {
    const followed = followEntries(ledger, entries)
    const idOf = idsIn(entries, followed)
    const records = [...entries].map(([entry, now]) => [idOf(entry), { status: 'sent', at: JULY, ...traitsOf(now) }])
    ledger = parseLedger(formatLedger(new Map([...records, ...followed] as any)), 'here')
  }
  const entries = present(states.at(-1))
  const { ids, unclear } = recognise(entries, ledger)
  const idOf = idsIn(entries, ledger)
  const verdictOn = entry => (unclear.has(entry) ? 'held' : `${ids.has(entry) ? 'is' : 'new'} ${idOf(entry).slice(9)}`)
  return Object.fromEntries([...entries.keys()].map(entry => [entry.slug, verdictOn(entry)]))
}

const setup = { title: 'My setup', text: prose('setup', 200) }
const other = { title: 'Sourdough', text: prose('other', 200), published: JUNE }
const edited = { ...setup, text: `Update. ${setup.text}` }

describe('an entry at the same address', () => {
  it.each([
    ['is a known one with a new title', { title: 'Desk' }, 'is a'],
    ['is a known one with a new text', { text: other.text }, 'is a'],
    ['is a known one with a new date and an edit', { ...edited, published: JUNE }, 'is a'],
    ['is a known one with a new title and date', { title: 'Desk', published: JUNE }, 'is a'],
    ['is held with a new title and text', { ...other, published: MAY }, 'held'],
    ['is held with a new text and a longer title', { text: other.text, title: 'My setup today' }, 'held'],
    ['is held with a new text and date', { ...other, title: setup.title }, 'held'],
  ])('%s', (_, change, verdict) => {
    expect(verdicts({ a: setup }, { a: { ...setup, ...change } })).toEqual({ a: verdict })
  })

  it.each([
    ['the same title', { ...other, title: setup.title }],
    ['the same title and date', { ...setup, text: other.text }],
    ['another title', other],
  ])('with %s is new once the old one has moved', (_, taker) => {
    for (const moved of [setup, edited, { ...setup, title: 'My setup (2025)' }])
      expect(verdicts({ a: setup }, { a: taker, b: moved })).toEqual({ a: 'new a~2', b: 'is a' })
  })

  it('is held where both it and a moved one are like the old one', () => {
    expect(verdicts({ a: setup }, { a: edited, b: setup })).toEqual({ a: 'held', b: 'is a' })
    const rewritten = { title: 'Desk', text: `${setup.text.slice(0, 500)} ${prose('more', 100)}` }
    expect(verdicts({ a: setup }, { a: { ...setup, text: other.text }, b: rewritten })).toEqual({
      a: 'held',
      b: 'held',
    })
  })

  it('gets another id at each reuse, and every record stays with its text', () => {
    const third = { title: 'Bicycles', text: prose('third', 200), published: JULY }
    const states = [{ a: setup }, { a: other, b: setup }, { a: third, b: setup, c: other }]
    expect(verdicts(...states)).toEqual({ a: 'new a~3', b: 'is a', c: 'is a~2' })
    expect(verdicts(...states, { a: setup, b: third })).toEqual({ a: 'is a', b: 'is a~3' })
  })

  it('is what previousSlugs says, whatever else has changed', () => {
    expect(verdicts({ a: setup }, { b: { ...other, previousSlugs: ['a'] } })).toEqual({ b: 'is a' })
  })
})

describe('an address that is not made from the slug', () => {
  it('may change with a pattern, and is a name of its own', () => {
    const dated = { ...setup, path: '/2025/05/setup.html' }
    expect(verdicts({ a: setup }, { a: dated })).toEqual({ a: 'is a' })
    expect(verdicts({ a: dated }, { b: { ...dated, text: 'A summary.', path: '/2025/05/setup/' } })).toEqual({
      b: 'is a',
    })
    expect(verdicts({ a: dated }, { a: setup }, { a: setup, b: { ...other, path: dated.path } }).b).toBe('new b~2')
  })
})

describe('an entry in a file whose name was used before', () => {
  it.each([
    ['is new with its own title and text', other, 'new b'],
    ['is known with a new title alone', { ...edited, title: 'Desk' }, 'is a'],
    ['is held with the same title alone', { ...other, title: setup.title }, 'held'],
  ])('%s', (_, post, verdict) => {
    expect(verdicts({ a: { ...setup, file: 'x' } }, {}, { b: { ...post, file: 'x' } })).toEqual({ b: verdict })
  })
})

describe.each([
  ['forty words', week => prose(week, 40)],
  ['one number', week => `Ran ${week + 20} km`],
])('notes from a template, with %s of their own', (_, ownWords) => {
  const note = (week, extra = '') => ({
    title: 'Weekly notes',
    published: `2025-01-${10 + week}T00:00:00Z`,
    text: `${prose('top', 300)} ${ownWords(week)} ${extra} ${prose('end', 300)}`,
  })
  const weeks = [1, 2, 3, 4].map(last => Object.fromEntries([1, 2, 3, 4].slice(0, last).map(n => [`w${n}`, note(n)])))

  it.each([1, 3])('know note %i when it is renamed and gains a word, beside a new one', week => {
    const { [`w${week}`]: _gone, ...rest } = weeks[3]
    expect(verdicts(...weeks, { ...rest, moved: note(week, 'word'), w5: note(5) })).toMatchObject({
      moved: expect.stringMatching(`is w${week}|held`),
      w5: 'new w5',
    })
  })

  it('do not hold a new one for those that are gone', () => {
    expect(verdicts(...weeks, {}, { w5: note(5) })).toEqual({ w5: 'new w5' })
  })
})

describe.each([
  ['English', 'Shiped the new site today.', 'Shipped the new site today.', 'Broke the old oven today.'],
  ['Russian', 'Сегодня я испёк первый хлеб дома.', 'Сегодня я испёк свой первый хлеб дома.', 'Завтра я еду в горы.'],
  ['Arabic', 'خبزت اليوم أول رغيف في البيت', 'خبزت اليوم أول رغيف في البيت الجديد', 'سأسافر غدا إلى الجبال'],
  ['Hindi', 'आज मैंने घर पर पहली रोटी बनाई', 'आज मैंने घर पर पहली बार रोटी बनाई', 'कल मैं पहाड़ों पर जाऊँगा'],
  ['Japanese', '今日は初めてパンを焼きました。', '今日は初めて黒パンを焼きました。', '明日は山に登る予定です。'],
  ['Thai', 'วันนี้ฉันอบขนมปังครั้งแรก', 'วันนี้ฉันอบขนมปังเป็นครั้งแรก', 'พรุ่งนี้จะไปเดินป่า'],
  ['Khmer', 'ថ្ងៃនេះខ្ញុំដុតនំប៉័ង', 'ថ្ងៃនេះខ្ញុំបានដុតនំប៉័ង', 'ស្អែកទៅឡើងភ្នំ'],
  ['emoji', '🍞🔥⏰🧈😋🎉', '🍞🔥⏰🧈😋🎉🎉', '🥾🌄🌲🌧🏕🎉'],
])('a short post in %s', (_, text, lightlyEdited, another) => {
  it('is told from an edit of it and from another, under a new slug and title', () => {
    expect(verdicts({ a: { text } }, { b: { text: lightlyEdited }, c: { text: another } })).toEqual({
      b: 'held',
      c: 'new c',
    })
  })

  it('is the same however it is saved', () => {
    const saved = `\uFEFF${text.normalize('NFD').replace(' ', '\r\n')}\r\n`
    const post = { title: 'Note', text }
    expect(verdicts({ a: post }, { b: { ...post, text: saved, published: JUNE } })).toEqual({ b: 'is a' })
  })
})

it.each(['', 'Hi.'])('the text "%s" says nothing alone, and so its title decides', text => {
  const before = { a: { title: 'Helo world', text } }
  expect(verdicts(before, { b: { title: 'Hello world', text }, c: { text } })).toEqual({ b: 'held', c: 'new c' })
})

it.each([
  ['Cache  Headers', 'cache headers', 'same'],
  ['Cahce headers', 'Cache headers', 'alike'],
  ['My setup', 'My setup (2025)', 'alike'],
  ['初めてのパン作り', '始めてのパン作り', 'alike'],
  ['Weekly notes of the team 12', 'Weekly notes of the team 13', 'different'],
  ['About cats', 'About dogs', 'different'],
  ['Rust', 'Why I left Rust behind', 'different'],
])('the titles "%s" and "%s" are %s', (before, after, likeness) => {
  expect([compareTitles(before, after), compareTitles(after, before)]).toEqual([likeness, likeness])
})

it('however slugs are shuffled, each post keeps its record and one that is added is new', () => {
  const slugs = ['a', 'b', 'c', 'd', 'e', 'f']
  const posts = slugs.map(slug => ({ title: 'Notes', text: `${prose('template', 60)} ${prose(slug, 20)}` }))
  fc.assert(
    fc.property(fc.shuffledSubarray(slugs, { minLength: 6 }), shuffled => {
      const before = Object.fromEntries(posts.slice(0, 5).map((post, index) => [slugs[index], post]))
      const found = verdicts(before, Object.fromEntries(posts.map((post, index) => [shuffled[index], post])))
      expect(shuffled.map(slug => found[slug])).toEqual([
        ...slugs.slice(0, 5).map(slug => `is ${slug}`),
        expect.stringMatching(/^new/),
      ])
    }),
    { seed: 1, numRuns: 40 },
  )
})
