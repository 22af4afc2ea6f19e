import { gzipSync } from 'node:zlib'
import sharp from 'sharp'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { axeViolations } from '../../support/axe.ts'
import { browseSite, DESKTOP, hydrated, PHONE } from '../../support/browser.ts'
import { regenerate, warmProjectCopy } from '../../support/site.ts'

const TOUCH = { viewport: PHONE, hasTouch: true, isMobile: true }
const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] }
let built, site

beforeAll(async () => {
  built = await regenerate(warmProjectCopy())
  site = await browseSite(built.dir)
})
afterAll(() => site?.close())

/** Whatever the test does, the page must log no problem and ask nothing of another host. */
async function open(path, options = {}) {
  const tab = await site.open(path, options)
  onTestFinished(async () => {
    await tab.close()
    expect(tab.problems).toEqual([])
    expect(tab.requests.filter(url => !url.replace(/^blob:/, '').startsWith(site.url))).toEqual([])
  })
  return tab.page
}

const button = (page, name) => page.getByRole('button', { name, exact: true })
const field = (page, name) => page.getByRole('textbox', { name, exact: true })
const status = page => page.getByRole('main').getByRole('status').innerText()
const figure = (page, name) => page.locator(`dt:text-is("${name}") + dd`).innerText()
const clipboard = page => page.evaluate(() => navigator.clipboard.readText())
const picture = async (width, height) => ({
  name: 'card.png',
  mimeType: 'image/png',
  buffer: await sharp({ create: { width, height, channels: 3, background: 'teal' } })
    .png()
    .toBuffer(),
})

async function resumeTiles(page, values) {
  await page.evaluate(
    saved => localStorage.setItem('merge-tiles:1', saved),
    JSON.stringify({ values, score: 0, best: 0 }),
  )
  await page.reload()
  await hydrated(page)
}

it("a tool's page loads under 40 KB of script besides its own", () => {
  const { files } = built
  const scriptsOf = (path): string[] => [
    ...new Set(
      files
        .get(`${path}/index.html`)!
        .toString()
        .match(/_nuxt\/[\w.-]+\.js/g),
    ),
  ]
  const shared = scriptsOf('tools/snippet-preview').filter(script => scriptsOf('games/lights-out').includes(script))
  expect(scriptsOf('tools/snippet-preview').filter(script => !shared.includes(script))).toHaveLength(1)
  expect(shared.reduce((sum, script) => sum + gzipSync(files.get(script)!).length, 0)).toBeLessThan(40_000)
})

describe('the JSON formatter', () => {
  it('formats, sorts, minifies and copies, and changes no digit', async () => {
    const page = await open('/tools/json-formatter/', CLIPBOARD)
    await button(page, 'Clear').click()
    await page.keyboard.type('{"z": 12345678901234567890123, "a": [1.10]}')
    expect(await field(page, 'Result').inputValue()).toBe(
      '{\n  "z": 12345678901234567890123,\n  "a": [\n    1.10\n  ]\n}',
    )
    await page.getByLabel('Sort keys').check()
    await page.getByLabel('Indent').selectOption('Minified')
    await button(page, 'Copy').click()
    await page.getByText('Copied to the clipboard.').waitFor()
    expect(await clipboard(page)).toBe('{"a":[1.10],"z":12345678901234567890123}')
  })

  it('gives back what Clear took, by the keyboard and by a button', async () => {
    const page = await open('/tools/json-formatter/')
    const input = field(page, 'Your JSON')
    await input.fill('{\n"mine": 1\n}')
    for (const undo of [() => page.keyboard.press('ControlOrMeta+z'), () => button(page, 'Undo').click()]) {
      await button(page, 'Clear').click()
      expect(await input.inputValue()).toBe('')
      await undo()
      expect([await input.inputValue(), await status(page)]).toEqual(['{\n"mine": 1\n}', 'Valid JSON.'])
    }
  })

  it('says where an error is, and takes the caret there to mend it', async () => {
    const page = await open('/tools/json-formatter/', TOUCH)
    const input = field(page, 'Your JSON')
    await input.fill(`[\n${'  1,\n'.repeat(60)}]`)
    await input.evaluate(element => (element.scrollTop = 0))
    expect(await status(page)).toBe('Error at line 61, column 4. JSON allows no comma after the last item.')
    expect(await button(page, 'Copy').isDisabled()).toBe(true)
    await button(page, 'Go to problem').tap()
    await expect.poll(() => input.evaluate(element => element.scrollTop)).toBeGreaterThan(1000)
    await page.keyboard.press('Delete')
    expect(await status(page)).toBe('Valid JSON.')
  })
})

describe('the search and social preview', () => {
  it('shows the typed text as text, cuts a long title and gives the tags', async () => {
    const page = await open('/tools/snippet-preview/', CLIPBOARD)
    await field(page, 'Address').fill('example.org/recipes/天気/')
    await field(page, 'Title').fill(`Q&A: <b>bold</b> ${'wonderful '.repeat(10)}`)
    await page.getByText('Title will be cut').waitFor()
    expect(await page.locator('.result').innerText()).toMatch(
      /https:\/\/example\.org › recipes › 天気\s+Q&A: <b>bold<\/b> (wonderful ){4}…/,
    )
    await field(page, 'Title').fill('Q&A')
    await page.getByText('Title fits').waitFor()
    await button(page, 'Copy tags').click()
    await page.getByText('Copied.').waitFor()
    expect(await clipboard(page)).toContain('<meta property="og:title" content="Q&amp;A">')
  })

  it('asks for the domain of an address that has none, and makes no tag of it', async () => {
    const page = await open('/tools/snippet-preview/')
    await field(page, 'Address').fill('/blog/post')
    await page.getByText('Start with the domain').waitFor()
    expect(await field(page, 'Tags for the page’s head').inputValue()).not.toMatch(/canonical|og:url/)
  })

  it('takes a picture from a local file, and says what is wrong with it', async () => {
    const page = await open('/tools/snippet-preview/', TOUCH)
    const chooser = page.getByLabel('Picture', { exact: true })
    await chooser.setInputFiles(await picture(1200, 630))
    await page.getByText('1200 × 630. A good fit.').waitFor()
    await expect.poll(() => page.getByAltText('Your picture').evaluate(image => image.naturalWidth)).toBe(1200)
    await chooser.setInputFiles(await picture(400, 400))
    await page.getByText('About 48% is cropped').waitFor()
    await chooser.setInputFiles({ name: 'notes.png', mimeType: 'image/png', buffer: Buffer.from('words') })
    await page.getByText('not a picture').waitFor()
    expect(await page.getByAltText('Your picture').count()).toBe(0)
  })
})

describe('lights out', () => {
  it('is solved with the keyboard alone', async () => {
    const page = await open('/games/lights-out/')
    await page.getByLabel('Level').focus()
    const keys = { T: 'Tab', P: 'Space', R: 'ArrowRight', L: 'ArrowLeft', D: 'ArrowDown' }
    for (const key of 'TLP RRRDP LLDDP RRRDDP'.replaceAll(' ', '')) await page.keyboard.press(keys[key])
    expect(await status(page)).toBe('Solved in 4 moves. Perfect!')
    await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    expect([await figure(page, 'Moves'), await status(page)]).toEqual(['0', '16 lights on.'])
  })

  it('is solved by touch from the hints, on a new hard puzzle', async () => {
    const page = await open('/games/lights-out/', TOUCH)
    await page.getByLabel('Level').selectOption('Hard')
    for (let move = 0; move < 12; move++) {
      await button(page, 'Hint').tap()
      await button(page, (await status(page)).replace(/Hint: press row (.+) \(.*/, 'Row $1')).tap()
    }
    expect(await status(page)).toBe('Solved in 12 moves, with 12 hints.')
    expect(await page.getByRole('button', { pressed: true }).count()).toBe(0)
  })
})

describe('merge tiles', () => {
  const cells = page => page.getByRole('table', { name: 'Tiles' }).getByRole('cell').allTextContents()

  it('is played with the arrows and the buttons, undone, and there after a reload', async () => {
    const page = await open('/games/merge-tiles/')
    const start = await cells(page)
    await page.keyboard.press('ArrowLeft')
    expect([(await cells(page))[4], await figure(page, 'Score')]).toEqual(['4', '4'])
    await button(page, 'Undo').click()
    expect([await cells(page), await figure(page, 'Score'), await figure(page, 'Best')]).toEqual([start, '0', '4'])
    await button(page, 'Move down').click()
    const played = await cells(page)
    expect(played.slice(13, 15)).toEqual(['2', '2'])
    await page.reload()
    await hydrated(page)
    expect([await cells(page), await figure(page, 'Best')]).toEqual([played, '4'])
  })

  it('keeps the best score of two tabs', async () => {
    const first = await open('/games/merge-tiles/')
    const second = await first.context().newPage()
    await second.goto(first.url())
    await hydrated(second)
    await resumeTiles(first, [64, 64, ...Array(14).fill(0)])
    await button(first, 'Move left').click()
    await expect.poll(() => figure(second, 'Best')).toBe('128')
    await button(second, 'Move left').click()
    await first.reload()
    await hydrated(first)
    expect([await figure(first, 'Score'), await figure(first, 'Best')]).toEqual(['4', '128'])
  })

  it('leaves the arrows alone while the focus is elsewhere', async () => {
    const page = await open('/games/merge-tiles/')
    await page.getByRole('link').first().focus()
    await page.keyboard.press('ArrowLeft')
    expect(await figure(page, 'Score')).toBe('0')
  })

  it('is played with a swipe, which does not scroll the page', async () => {
    const page = await open('/games/merge-tiles/', TOUCH)
    const board = page.getByRole('group', { name: 'Board' })
    await board.scrollIntoViewIfNeeded()
    const box = await board.boundingBox()
    const screen = await page.context().newCDPSession(page)
    const touch = (type, ...heights) =>
      screen.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: heights.map(y => ({ x: box.x + 100, y: box.y + y })),
      })
    await touch('touchStart', 250)
    for (const y of [200, 150, 100]) await touch('touchMove', y)
    await touch('touchEnd')
    await page.getByText('Moved up').waitFor()
    expect([(await cells(page)).slice(1, 3), await board.boundingBox()]).toEqual([['2', '2'], box])
  })

  it('is won at 2048, and lost when nothing can move', async () => {
    const page = await open('/games/merge-tiles/')
    await resumeTiles(page, [1024, 1024, ...Array(14).fill(0)])
    await button(page, 'Move left').click()
    expect(await status(page)).toContain('You made 2048 and won')
    await resumeTiles(page, [0, 8, 16, 8, 16, 32, 64, 32, 8, 16, 8, 16, 16, 8, 16, 8])
    await button(page, 'Move left').click()
    expect(await status(page)).toContain('No moves left')
    await button(page, 'New game').click()
    expect((await cells(page)).filter(cell => cell !== 'empty')).toHaveLength(2)
  })
})

describe('the structured-data validator', () => {
  it('finds a misspelt type, leads to its line, and passes the mended markup', async () => {
    const page = await open('/tools/structured-data-validator/')
    const input = field(page, 'JSON-LD, or the HTML of a page')
    const markup = type => `{\n"@context": "https://schema.org",\n"@type": "${type}",\n"name": "Ada"\n}`
    await input.fill(markup('Persn'))
    await input.press('Control+Enter')
    await page.getByText('Did you mean "Person"?').waitFor()
    await button(page, 'Go to line 3').click()
    expect(
      await input.evaluate(
        area => document.activeElement === area && area.value.slice(0, area.selectionStart).split('\n').length,
      ),
    ).toBe(3)

    await input.fill(markup('Person'))
    await button(page, 'Validate').click()
    await page.getByText('No findings.').waitFor()
  })

  it('gives back the text that the example replaced, by the keyboard and by a button', async () => {
    const page = await open('/tools/structured-data-validator/')
    const input = field(page, 'JSON-LD, or the HTML of a page')
    await input.pressSequentially('{\n"mine": 1}')
    for (const undo of [() => page.keyboard.press('ControlOrMeta+z'), () => button(page, 'Undo').click()]) {
      await button(page, 'Try an example').click()
      await page.getByText('3 errors').waitFor()
      await undo()
      expect(await input.inputValue()).toBe('{\n"mine": 1}')
    }
  })
})

describe.each([
  ['a laptop', { width: 1280, height: 800 }],
  ['a phone', PHONE],
])('on %s', (_, viewport) => {
  it.each([
    ['json-formatter', 'Your JSON', '{"a": tru}', 'Error at line 1'],
    ['structured-data-validator', 'JSON-LD, or the HTML of a page', '{"a": tru}', 'json-syntax'],
    ['structured-data-validator', 'JSON-LD, or the HTML of a page', 'https://example.com/', 'fetches nothing'],
    ['snippet-preview', 'Address', '/blog/post', 'Start with the domain'],
  ])("%s shows its error in view, for %s's %s", async (tool, name, text, error) => {
    const page = await open(`/tools/${tool}/`, { viewport })
    await field(page, name).fill(text)
    await page.keyboard.press('Control+Enter')
    const isInView = () =>
      page.getByText(error).evaluate(element => {
        const { top, bottom } = element.getBoundingClientRect()
        return top >= 0 && bottom <= innerHeight
      })
    await expect.poll(isInView, { timeout: 20_000 }).toBe(true)
  })
})

describe.each([
  ['/', () => {}],
  ['/articles/static-site-caching/', () => {}],
  ['/articles/json-large-numbers/', () => {}],
  [
    '/tools/structured-data-validator/',
    async page => {
      await button(page, 'Try an example').click()
      await page.getByRole('list', { name: 'Findings' }).waitFor()
    },
  ],
  ['/tools/json-formatter/', page => field(page, 'Your JSON').fill(`{"${'long'.repeat(40)}": tru}`)],
  [
    '/tools/snippet-preview/',
    async page => {
      for (const name of ['Title', 'Description', 'Site name']) await field(page, name).fill('long'.repeat(60))
      await field(page, 'Address').fill('not an address')
    },
  ],
  ['/games/lights-out/', page => button(page, 'Hint').click()],
  [
    '/games/merge-tiles/',
    page =>
      resumeTiles(
        page,
        Array.from({ length: 16 }, (_, cell) => 2 ** (cell + 1)),
      ),
  ],
])('%s', (path, use) => {
  it.each([
    ['light', PHONE],
    ['dark', DESKTOP],
  ])('has no axe violation and no sideways scroll once used, in the %s theme', async (colorScheme, viewport) => {
    const page = await open(path, { colorScheme, viewport, reducedMotion: 'reduce' })
    await use(page)
    expect(await axeViolations(page)).toEqual([])
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(viewport.width)
  })
})
