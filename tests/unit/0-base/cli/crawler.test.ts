import { expect, test } from 'vitest'
import { fetchWithRetries } from '../../../../lib/0-base/cli/crawler.ts'
import { redirectTo, serveFiles } from '../../../support/old-site.ts'

async function crawl(answers, more = {}) {
  const { url, asked } = await serveFiles({ a: response => answers.shift()(response) })
  const pauses: number[][] = []
  const result: any = await fetchWithRetries(`${url}/a`, {
    userAgent: 'test',
    timeoutMs: 20_000,
    tries: 3,
    mostBytes: () => 4,
    pause: async (...waited) => void pauses.push(waited),
    ...more,
  })
  return { ...result, text: result.bytes && String(result.bytes), requests: asked.length, pauses }
}
const answer =
  (status, text = '', headers = {}) =>
  response =>
    response.writeHead(status, headers).end(text)

test('a busy server and a broken connection are tried again, after the pause that was asked for', async () => {
  const answers = [answer(429, '', { 'retry-after': '7' }), response => response.destroy(), answer(200, 'four')]
  expect(await crawl(answers)).toMatchObject({
    text: 'four',
    isTruncated: false,
    pauses: [
      [7000, 1],
      [0, 2],
    ],
  })
})

test('the last failure is the result', async () => {
  expect(await crawl([answer(500), answer(522), answer(503)])).toMatchObject({ status: 503, requests: 3 })
})

test('a missing page, a redirect and a server that never answers are not tried again', async () => {
  expect(await crawl([answer(404, 'gone')])).toMatchObject({ status: 404, text: '', requests: 1 })
  expect(await crawl([redirectTo('/b')])).toMatchObject({ status: 301, requests: 1 })
  expect(await crawl([() => {}], { timeoutMs: 50 })).toMatchObject({ isTimeout: true, pauses: [] })
})

test('a body is read up to its limit', async () => {
  expect(await crawl([answer(200, 'longer')])).toMatchObject({ text: 'long', isTruncated: true })
})
