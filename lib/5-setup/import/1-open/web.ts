import { existsSync, mkdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import pLimit, { type LimitFunction } from 'p-limit'
import { type Crawler, fetchWithRetries, isTemporary } from '../../../0-base/cli/crawler.ts'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { hashOf } from '../../../0-base/text/hash.ts'
import { checkSize, inMegabytes, type Limits, Refusal } from './limits.ts'
import { onDisk, type SourceFile } from './source.ts'

export const USER_AGENT = 'pushpost-import'
/** The last part is the format's version. */
const STORE = '.cache/pushpost/import-1'
const RESUMES_FOR_MS = 24 * 3600_000
const AT_ONCE = 2
const PAUSE_MS = 200
const TRIES = 3
const LONGEST_WAIT_MS = 60_000
const TIMEOUT_MS = 120_000

/** One answer. A redirect is not followed. */
export interface Answer {
  /** 0 if there was none. */
  status: number
  /** Set if it may go better another time. */
  failure?: string
  type?: string
  location?: string
  body?: SourceFile
}

/** Asks politely, and keeps each answer in the site's cache, so that a run that is cut short goes on where it was. */
export interface Web {
  get: (url: URL) => Promise<Answer>
  /** Leaves this long between requests to an origin, as its robots.txt asks. */
  slowDown: (origin: string, ms: number) => void
  hasFailed: () => boolean
  /** Ends all requests. Unless `keep` is set, it removes what was downloaded. */
  close: (keep: boolean) => Promise<void>
}

interface Pace {
  limit: LimitFunction
  pause: number
  next: number
}

const PAGE_TYPE = /html|(?<!svg\+)xml\b|json/

const isPage = (headers: Headers): boolean => PAGE_TYPE.test(headers.get('content-type') ?? '')

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder)
  } catch {
    // It holds the build's cache.
  }
}

export function openWeb(siteRoot: string, limits: Limits): Web {
  const store = join(siteRoot, STORE)
  const answers = new Map<string, Promise<Answer>>()
  const paces = new Map<string, Pace>()
  const closing = new AbortController()
  let total = 0
  let hasFailed = false

  function paceOf(origin: string): Pace {
    // A server on this machine is the owner's own.
    const pause = /\/\/(?:localhost|127\.[\d.]+|\[::1\])(?::|$)/.test(origin) ? 0 : PAUSE_MS
    if (!paces.has(origin)) paces.set(origin, { limit: pLimit(AT_ONCE), pause, next: 0 })
    return paces.get(origin)!
  }

  function count(bytes: number): void {
    total += bytes
    if (total <= limits.downloadBytes) return
    throw new Refusal(
      `The downloads pass ${inMegabytes(limits.downloadBytes)}, which is the limit of one import. ` +
        `Name the built site's folder instead.`,
    )
  }

  async function waitForTurn(pace: Pace): Promise<void> {
    const start = Math.max(Date.now(), pace.next)
    pace.next = start + pace.pause
    await sleep(Math.max(0, start - Date.now()), undefined, { signal: closing.signal })
  }

  function crawlerFor(url: URL, pace: Pace): Crawler {
    return {
      userAgent: USER_AGENT,
      timeoutMs: TIMEOUT_MS,
      tries: TRIES,
      signal: closing.signal,
      mostBytes(headers) {
        const most = isPage(headers) ? limits.pageBytes : limits.fileBytes
        checkSize(url.href, Number(headers.get('content-length')), most)
        return most
      },
      pause(retryAfterMs, failures) {
        if (retryAfterMs > LONGEST_WAIT_MS) {
          throw new OwnerError(
            `${url.origin} asks for a pause of ${Math.ceil(retryAfterMs / 60_000)} minutes. ` +
              'Run the same command then, and it goes on where it was.',
          )
        }
        const backOff = (pace.pause * 5 + 50) * failures
        pace.next = Math.max(pace.next, Date.now() + Math.max(retryAfterMs, backOff))
        return waitForTurn(pace)
      },
    }
  }

  function failed(status: number, failure: string): Answer {
    hasFailed = true
    return { status, failure }
  }

  async function download(url: URL, file: string, pace: Pace): Promise<Answer> {
    await waitForTurn(pace)
    const result = await fetchWithRetries(url.href, crawlerFor(url, pace))
    if ('failure' in result) return failed(0, result.failure)
    const { status, headers, bytes, isTruncated } = result
    if (isTemporary(status)) return failed(status, `HTTP ${status}`)
    if (isTruncated) checkSize(url.href, Infinity, bytes.length)
    count(bytes.length)

    const answer = {
      status,
      type: headers.get('content-type') ?? undefined,
      location: headers.get('location') ?? undefined,
    }
    const hasBody = status < 300
    mkdirSync(store, { recursive: true })
    if (hasBody) writeFileSync(file, bytes)
    writeFileSync(`${file}.json`, JSON.stringify(answer))
    return { ...answer, body: hasBody ? onDisk(file) : undefined }
  }

  function stored(file: string): Answer | undefined {
    try {
      if (Date.now() - statSync(`${file}.json`).mtimeMs > RESUMES_FOR_MS) return undefined
      const answer: Answer = JSON.parse(readFileSync(`${file}.json`, 'utf8'))
      return { ...answer, body: answer.status < 300 ? onDisk(file) : undefined }
    } catch {
      return undefined
    }
  }

  async function get(url: URL): Promise<Answer> {
    const file = join(store, hashOf(url.href))
    const pace = paceOf(url.origin)
    const earlier = stored(file)
    count(earlier?.body?.size() ?? 0)
    return earlier ?? pace.limit(() => download(url, file, pace))
  }

  return {
    get(url) {
      if (!answers.has(url.href)) answers.set(url.href, get(url))
      return answers.get(url.href)!
    },
    slowDown(origin, ms) {
      paceOf(origin).pause = Math.max(paceOf(origin).pause, Math.min(ms, LONGEST_WAIT_MS))
    },
    hasFailed: () => hasFailed,
    async close(keep) {
      closing.abort()
      await Promise.allSettled(answers.values())
      if (keep || !answers.size || !existsSync(store)) return
      rmSync(store, { recursive: true })
      for (const folder of [dirname(store), dirname(dirname(store))]) removeIfEmpty(folder)
    },
  }
}
