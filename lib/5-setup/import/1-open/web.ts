import { existsSync, mkdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import pLimit, { type LimitFunction } from 'p-limit'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { networkFailure } from '../../../0-base/cli/network-failure.ts'
import { retryAfterMs } from '../../../0-base/cli/retry-after.ts'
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

  async function bodyOf(response: Response, url: URL): Promise<Buffer> {
    const most = /html|xml\b|json/.test(response.headers.get('content-type')?.replace('svg+xml', '') ?? '')
      ? limits.pageBytes
      : limits.fileBytes
    checkSize(url.href, Number(response.headers.get('content-length')), most)
    const chunks: Uint8Array[] = []
    let size = 0
    for await (const chunk of (response.body as AsyncIterable<Uint8Array> | null) ?? []) {
      checkSize(url.href, (size += chunk.length), most)
      count(chunk.length)
      chunks.push(chunk)
    }
    return Buffer.concat(chunks)
  }

  async function ask(url: URL, file: string, pace: Pace): Promise<Answer> {
    const signal = AbortSignal.any([closing.signal, AbortSignal.timeout(TIMEOUT_MS)])
    const response = await fetch(url, { redirect: 'manual', headers: { 'user-agent': USER_AGENT }, signal })
    const { status, headers } = response
    const bytes = response.ok ? await bodyOf(response, url) : await response.body?.cancel()
    if (status === 429 || status >= 500) {
      const wait = retryAfterMs(headers.get('retry-after') ?? undefined, new Date())
      if (wait > LONGEST_WAIT_MS) {
        throw new OwnerError(
          `${url.origin} asks for a pause of ${Math.ceil(wait / 60_000)} minutes. ` +
            'Run the same command then, and it goes on where it was.',
        )
      }
      pace.next = Math.max(pace.next, Date.now() + wait)
      return { status, failure: `HTTP ${status}` }
    }
    const answer = {
      status,
      type: headers.get('content-type') ?? undefined,
      location: headers.get('location') ?? undefined,
    }
    mkdirSync(store, { recursive: true })
    if (bytes) writeFileSync(file, bytes)
    writeFileSync(`${file}.json`, JSON.stringify(answer))
    return { ...answer, body: bytes ? onDisk(file) : undefined }
  }

  async function download(url: URL, file: string, pace: Pace): Promise<Answer> {
    for (let tries = 1; ; tries++) {
      const start = Math.max(Date.now(), pace.next)
      pace.next = start + pace.pause
      await sleep(Math.max(0, start - Date.now()), undefined, { signal: closing.signal })
      const answer = await ask(url, file, pace).catch((error): Answer => {
        if (error instanceof OwnerError) throw error
        return { status: 0, failure: networkFailure(error) }
      })
      if (!answer.failure) return answer
      if (tries === TRIES || answer.failure === 'ENOTFOUND') {
        hasFailed = true
        return answer
      }
      pace.next = Math.max(pace.next, Date.now() + (pace.pause * 5 + 50) * tries)
    }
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
