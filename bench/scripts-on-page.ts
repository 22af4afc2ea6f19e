import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'

export interface PageScripts {
  /** Script elements other than JSON-LD and the copy button's. */
  elements: number
  /** All that the page loads or hints at, and what that imports, without the tools' own code. */
  sharedKilobytes: number
  /** How many tools' code is among it. */
  tools: number
}

export function scriptsOnPage(site: string, path: string): PageScripts {
  const html = readFileSync(join(site, path, 'index.html'), 'utf8')
  const names = new Set(Array.from(html.matchAll(/\/_nuxt\/([\w.-]+\.js)/g), match => match[1]!))
  const codes: string[] = []
  for (const name of names) {
    codes.push(readFileSync(join(site, '_nuxt', name), 'utf8'))
    for (const [, imported] of codes.at(-1)!.matchAll(/(?:from|import) ?["']\.\/([\w.-]+\.js)/g)) names.add(imported!)
  }
  const shared = codes.filter(code => !code.includes('code of tool-'))
  return {
    elements: html.match(/<script(?! type="application\/ld\+json"| data-copy)/g)?.length ?? 0,
    sharedKilobytes: shared.reduce((sum, code) => sum + gzipSync(code).length, 0) / 1000,
    tools: codes.length - shared.length,
  }
}
