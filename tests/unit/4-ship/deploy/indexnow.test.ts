import { afterEach, beforeEach, expect, it } from 'vitest'
import { submitToIndexNow } from '../../../../lib/4-ship/deploy/indexnow.ts'
import { startIndexNow } from '../../../support/indexnow.ts'

const SITE = { url: 'https://example.com/blog/' }
const KEY = '0123456789abcdef'
let service
let lines

beforeEach(async () => {
  service = await startIndexNow(url => (url === `${SITE.url}${KEY}.txt` ? KEY : undefined))
  lines = []
})
afterEach(() => service.stop())

const submit = (pages, key = KEY) => submitToIndexNow(SITE, key, pages, service.endpoint, line => lines.push(line))

it("submits each page's address, encoded once, under the site's path", async () => {
  expect(await submit(['index.html', 'articles/天気/index.html', 'c#/100%.html', 'my-index.html'])).toBe(true)
  expect(service.submissions).toEqual([
    ['', 'articles/%E5%A4%A9%E6%B0%97/', 'c%23/100%25.html', 'my-index.html'].map(path => SITE.url + path),
  ])
})

it('splits more than 10,000 pages', async () => {
  expect(await submit(Array.from({ length: 10_001 }, (_, index) => `${index}/index.html`))).toBe(true)
  expect(service.submissions.map(urls => urls.length)).toEqual([10_000, 1])
})

it('only warns when the key is refused or the service is down', async () => {
  expect(await submit(['index.html'], 'ffffffff')).toBe(false)
  await service.stop()
  expect(await submit(['index.html'])).toBe(false)
  expect(lines).toEqual([
    expect.stringMatching(/^Warning: .*403, it could not read the key file/),
    expect.stringMatching(/^Warning: /),
  ])
})
