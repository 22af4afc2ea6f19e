import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { decodeText } from '../../0-base/text/decode.ts'

/** `path` starts at the site's root. */
export interface OutputFile {
  path: string
  contents: string | Uint8Array
  /** Written only where the build has no such file yet. */
  yields?: boolean
}

/** Lists of rules, where the owner's and ours both apply. */
const JOINED = /^\/?(?:\.htaccess|\.assetsignore|_redirects|_headers)$/

/** The owner's rules win: of two redirects the first counts, and on Cloudflare, of two header rules for one pattern the last. */
function joined(path: string, own: string, ours: string): string {
  return path.endsWith('_headers') ? `${ours}\n${own}` : `${own}\n${ours}`
}

/** Writes into the built site. Where the owner has a file of the same name in `public/`, theirs stays. */
export function outputWriter(outputDir: string, publicDir: string): (file: OutputFile) => void {
  const folders = new Set<string>()
  return ({ path, contents, yields }) => {
    const target = join(outputDir, path)
    if (yields && existsSync(target)) return
    const own = join(publicDir, path)
    if (!folders.has(dirname(target))) mkdirSync(dirname(target), { recursive: true })
    folders.add(dirname(target))
    if (!existsSync(own)) writeFileSync(target, contents)
    else if (JOINED.test(path)) writeFileSync(target, joined(path, decodeText(readFileSync(own)), String(contents)))
    else console.warn(`${join('public', path)} takes the place of the file that the build would make. Remove it to get that one.`)
  }
}
