import { afterEach, describe, expect, it, vi } from 'vitest'
import { isLive, waitUntilLive } from '../../../../lib/4-ship/deploy/confirm.ts'
import { diagnose } from '../../../../lib/4-ship/deploy/diagnosis.ts'
import { started } from '../../../support/deploying.ts'
import { freePort } from '../../../support/ports.ts'
import { startHttp } from '../../../support/webhook.ts'

const [NEW, OLD] = ['a'.repeat(64), 'b'.repeat(64)]
const identity = { path: 'build-id.txt', id: NEW }
const page = (title, canonical = '') => ({
  body: `<title>${title}</title>${canonical && `<link rel="canonical" href="${canonical}">`}`,
})
const redirect = location => ({ status: 302, headers: { location } })

/** Waits on a clock that only sleeping moves. Resolves to the failure's message, if there is one. */
function wait(url, seconds = 0, host?) {
  let time = 0
  const waiting = { timeoutMs: seconds * 1000, now: () => time, sleep: async ms => (time += ms), log: () => {} }
  return waitUntilLive({ url, host }, identity, waiting).catch(error => error.message)
}

afterEach(() => void vi.unstubAllGlobals())

it('waits for a slow site, past a cache and a redirect that drops the query', async () => {
  const cache = new Map()
  const site = await started(
    startHttp(({ path, query }) => {
      if (path === '/blog/build-id.txt') return redirect('/moved/build-id.txt')
      const stages = [{ status: 404 }, { drop: true }, { status: 503 }, { body: OLD }]
      if (!cache.has(`${query}`)) cache.set(`${query}`, stages[cache.size] ?? { body: `${NEW}\r\n` })
      return cache.get(`${query}`)
    }),
  )
  expect(await isLive({ url: `${site.origin}/blog/` }, identity)).toBe(false)
  expect([await wait(`${site.origin}/blog/`, 60), cache.size]).toEqual([undefined, 5])
})

it('asks a site that stays stale about every five seconds, and no longer than it is told to', async () => {
  const site = await started(startHttp(() => ({ body: OLD })))
  expect(await wait(`${site.origin}/`, 60)).toContain('after 60 s. It serves an older build (id bbbbbbbbbbbb)')
  expect(site.requests.filter(({ path }) => path === '/build-id.txt')).toHaveLength(16)
})

describe('what the site serves is named', () => {
  const KINDS = [
    'older build',
    'login page',
    'another site',
    'the error 5',
    'in a loop',
    'check for bots',
    'refuses visitors',
  ]
  const ours = url => page('How to log in', url)

  it.each<[string, string, (url: string) => any, ((url: string) => any)?]>([
    ['older build', 'another id', () => ({ body: OLD }), ours],
    ['older build', 'a build from before ids', () => ({ status: 404, ...page('Not found') }), ours],
    ['older build', 'a host that answers every path with the home page', ours],
    ['older build', 'a bucket that answers 403 for a missing file', () => ({ status: 403 }), ours],
    ['login page', 'basic authentication', () => ({ status: 401, headers: { 'www-authenticate': 'Basic' } })],
    ['login page', 'the id with a status of 401', () => ({ status: 401, body: NEW })],
    ['login page', 'a redirect to a login', () => redirect('/cdn-cgi/access/login/site?token=secret')],
    ['login page', 'a password form', () => ({ body: '<form><input type="password"></form>' })],
    ['login page', 'a login at the home page alone', () => ({ status: 404 }), () => page('Sign in')],
    ['another site', 'a parked domain', () => page('This domain\n::error::is for sale')],
    ['another site', 'a page that only mentions the id', () => page(NEW)],
    ['another site', 'another Pushpost site', () => ({ body: OLD }), () => page('Other', 'https://other.example/')],
    ['another site', 'a host that knows no such site', () => ({ status: 404, ...page('Site not found') })],
    ['the error 5', 'an outage', () => ({ status: 502 })],
    ['in a loop', 'a redirect to itself', () => redirect('/build-id.txt')],
    ['check for bots', 'a challenge', () => ({ status: 403, headers: { 'cf-mitigated': 'challenge' } })],
    ['refuses visitors', 'a bare 403', () => ({ status: 403 })],
  ])('%s, for %s', async (kind, _, id, home = id) => {
    const site = await started(startHttp(({ path }) => (path === '/' ? home : id)(`${site.origin}/`)))
    const message = await wait(`${site.origin}/`)
    expect(
      KINDS.filter(other => message.includes(other)),
      message,
    ).toEqual([kind])
    expect(message).not.toMatch(/secret|\n::/)
    expect(await isLive({ url: `${site.origin}/` }, identity)).toBe(false)
  })

  it('a server that is down', async () => {
    expect(await wait(`http://127.0.0.1:${await freePort()}/`)).toContain('cannot be reached (ECONNREFUSED)')
  })

  it.each([
    ['ENOTFOUND', 'no such host as typo.example'],
    ['ERR_TLS_CERT_ALTNAME_INVALID', 'no valid certificate'],
  ])('%s', async (code, words) => {
    vi.stubGlobal('fetch', () => Promise.reject(new TypeError('fetch failed', { cause: { code } })))
    expect(await wait('https://typo.example/')).toContain(words)
  })

  it('a server that never answers', () => {
    const silence = { failure: 'no answer in time', isTimeout: true }
    expect(diagnose({ url: 'https://example.com/' }, silence, silence)).toContain(
      'cannot be reached (no answer in time)',
    )
  })
})
