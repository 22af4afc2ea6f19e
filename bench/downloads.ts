/** What a visitor downloads, as Chromium asks for it. Sizes are gzipped, unless a file is smaller as it is. */
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import type { Page } from 'playwright-core'
import { siteServer } from '../lib/3-check/preview/serve.ts'
import { launchBrowser } from './local.ts'

export interface PageScripts {
  files: number
  /** Without the tools' own code. */
  sharedKilobytes: number
  /** How many tools' code is among it. */
  tools: number
}

const kilobytes = (files: Buffer[]): number =>
  files.reduce((sum, file) => sum + Math.min(file.length, gzipSync(file).length), 0) / 1000

/** The files of the `wanted` paths that a first visit asks for. */
async function visit(
  site: string,
  path: string,
  wanted: RegExp,
  isReady?: (page: Page) => Promise<unknown>,
): Promise<Buffer[]> {
  const server = siteServer(site, '/').listen(0, '127.0.0.1')
  await once(server, 'listening')
  const asked: string[] = []
  server.prependListener('request', ({ url }) => asked.push(url!.split('?')[0]!))
  const browser = await launchBrowser()
  try {
    const page = await browser.newPage()
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, { waitUntil: 'networkidle' })
    await isReady?.(page)
    return asked.filter(file => wanted.test(file)).map(file => readFileSync(join(site, file)))
  } finally {
    await browser.close()
    server.close()
  }
}

export async function scriptsOnPage(site: string, path: string): Promise<PageScripts> {
  const scripts = await visit(site, path, /\.js$/)
  const shared = scripts.filter(code => !code.includes('code of tool-'))
  return { files: scripts.length, sharedKilobytes: kilobytes(shared), tools: scripts.length - shared.length }
}

/** For each word, the page's script, the engine, the index and the first ten results, from the least to the most. */
export async function searchKilobytes(site: string, words: string[]): Promise<number[]> {
  const sizes: number[] = []
  for (const word of words)
    sizes.push(
      kilobytes(
        await visit(site, `/search/?q=${word}`, /^\/pagefind\/|\.js$/, page => page.waitForSelector('.rows mark')),
      ),
    )
  return sizes.sort((a, b) => a - b)
}
