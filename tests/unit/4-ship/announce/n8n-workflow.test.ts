import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { builtWorkflow, WORKFLOW_FILE } from '../../../../lib/4-ship/announce/n8n/build.ts'
import { COMPOSE_N8N } from '../../../support/n8n-install.ts'
import { readDiscord, readLinkedIn, readTelegram } from '../../../support/networks-rules.ts'

const { nodes } = JSON.parse(readFileSync(WORKFLOW_FILE, 'utf8'))
const parametersOf = name => nodes.find(node => node.name === name).parameters

const SETTINGS: any = {}
for (const { name, value } of parametersOf('Settings').assignments.assignments) {
  const [group, key] = name.split('.')
  SETTINGS[group] = key ? { ...SETTINGS[group], [key]: value } : value
}
const ENTRY = {
  type: 'tools',
  id: 'tools/a',
  slug: 'a',
  title: 'A',
  description: 'B',
  url: 'https://example.com/my_site/tools/a/',
  image: 'https://example.com/card.png',
  tags: [],
}

/** Runs a shipped Code node. `outputs` holds the items of the nodes before it, by name. */
function runNode(name, input, outputs = {}, previous = {}) {
  const items = list => ({ first: () => ({ json: list[0] }), all: () => list.map(json => ({ json })) })
  const all = { 'Settings': [SETTINGS], 'Check request': [{ entry: ENTRY }], ...outputs }
  const code = new Function('$', '$input', '$prevNode', '$execution', parametersOf(name).jsCode)
  return code(node => items(all[node]), items(input), previous, { id: 1 }).map(item => item.json)
}

/** What readers of each network would see. Throws if a network would refuse the post. */
function shown(entry) {
  const settings = { ...SETTINGS, linkedin: { author: 'urn:li:person:a' } }
  const [linkedin, discord, telegram] = runNode('Write the posts', [], {
    'Check request': [{ entry: { ...ENTRY, ...entry } }],
    'Settings': [settings],
  }).map(({ post }) => post)
  return { linkedin: readLinkedIn(linkedin), discord: readDiscord(discord), telegram: readTelegram(telegram) }
}

const pieces = fc.oneof(
  fc.constantFrom(...'\\|{}@[]()<>#*_~`&"\'$-. ', '&amp;', '<b>', '👩‍👩‍👧', 'https://a.example/b_c '),
  fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
)
const text = fc
  .string({ unit: pieces, minLength: 1, maxLength: 12 })
  .map(value => value.replace(/\s+/g, ' ').trim())
  .filter(Boolean)

describe('the posts', () => {
  it("follow the site's wording, by network and then for the webhook", () => {
    const wording = {
      label: 'Neu',
      template: { telegram: '{label}: {title}', webhook: 'Hi {hashtags}' },
      hashtags: { default: ['brot'] },
    }
    expect(shown({ title: 'T', tags: [], wording })).toMatchObject({
      telegram: `Neu: T\n\n${ENTRY.url}`,
      linkedin: { text: `Hi #brot\n\n${ENTRY.url}` },
      discord: { content: 'Hi \\#brot' },
    })
  })

  it('show any title and description exactly', async () => {
    await fc.assert(
      fc.property(text, text, (title, description) => {
        const message = `🛠️ New tool: ${title}\n\n${description}\n\n${ENTRY.url}\n\n#DevTools`
        expect(shown({ title, description })).toMatchObject({
          linkedin: { text: message, title },
          discord: { title, description, mayPing: false },
          telegram: message,
        })
      }),
      { seed: 1, numRuns: 500 },
    )
  })

  it('fit every limit with the URL whole', async () => {
    const long = fc.tuple(text, fc.integer({ min: 1, max: 2000 })).map(([part, times]) => part.repeat(times))
    const url = fc
      .tuple(fc.constantFrom('a', '_', '&', '%E5'), fc.integer({ min: 0, max: 1200 }))
      .map(([part, times]) => `https://example.com/${part.repeat(times)}`.slice(0, 1200))
    await fc.assert(
      fc.property(long, long, url, fc.array(text), (title, description, url, tags) => {
        const whole = expect.stringContaining(`\n\n${url}\n\n#DevTools`)
        expect(shown({ title, description, url, tags })).toMatchObject({
          linkedin: { text: whole, url },
          discord: { url },
          telegram: whole,
        })
      }),
      { seed: 1, numRuns: 150 },
    )
  })

  it('take emoji and hashtags from the type, and up to three tags that stay true as hashtags', () => {
    expect(
      shown({ type: 'games', tags: ['C++', 'web audio', '2048', 'browser-game', '天気', 'fourth'] }).discord.content,
    ).toBe('🎮 New game  #BrowserGame #Cpp #WebAudio')
  })
})

describe('the other Code nodes', () => {
  it.each([{ type: 'pages' }, { title: ' ' }, { url: 'javascript:alert(1)' }, { image: undefined }, { tags: 'a' }])(
    'refuse a payload with %j',
    change => {
      const [{ problems }] = runNode('Check request', [{ headers: {}, body: { ...ENTRY, ...change } }])
      expect(problems).toEqual([expect.stringContaining(`"${Object.keys(change)[0]}" must be`)])
    },
  )

  it('skip a channel that has a row of version 1', () => {
    const row = { version: 1, site: 'https://example.com/', entry: 'tools/a', channel: 'discord', request: 'tools/a' }
    expect(runNode('Decide what is due', [{ channel: 'discord' }], { 'Find earlier posts': [row] })).toMatchObject([
      { status: 'already posted' },
    ])
  })

  it('name a setting that is still empty', () => {
    expect(runNode('Decide what is due', [{ channel: 'discord' }], { 'Find earlier posts': [{}] })).toMatchObject([
      { status: 'failed', error: expect.stringContaining('Fill in discord.webhookUrl') },
    ])
  })

  it("count nothing as posted without the network's word, and keep the Discord URL out of errors", () => {
    const read = answer =>
      runNode('Read the answer', [answer], { 'Each channel': [{ channel: 'discord' }] }, { name: 'Post to Discord' })[0]
    expect([read({ status: 'due' }).status, read({ statusCode: 302 }).status]).toEqual(['failed', 'failed'])
    expect(read({ error: 'Invalid URL: discord.com/api/webhooks/1/token' }).error).toBe(
      '"Post to Discord" failed. Invalid URL: ***',
    )
  })

  it('leave the entry pending when every channel is off', () => {
    expect(runNode('Sum up', [{ channel: 'discord', status: 'off' }])).toMatchObject([
      { code: 424, answer: { ok: false } },
    ])
  })
})

describe('the shipped files', () => {
  it('hold the code that is built from lib/4-ship/announce/n8n (npm run build:n8n)', async () => {
    expect(readFileSync(WORKFLOW_FILE, 'utf8')).toBe(await builtWorkflow())
  })

  it('use no node that n8n 3 removed', () => {
    expect(nodes.filter(({ type }) => /\.(?:function|functionItem|itemLists|cron)$/.test(type))).toEqual([])
  })

  it('bind a pinned n8n to loopback, with a volume', () => {
    expect(COMPOSE_N8N).toMatchObject({
      image: expect.stringMatching(/:\d+\.\d+\.\d+$/),
      ports: ['127.0.0.1:5678:5678'],
      volumes: ['n8n-data:/home/node/.n8n'],
    })
  })
})
