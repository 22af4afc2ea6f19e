import { isUtf8 } from 'node:buffer'
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import tls from 'node:tls'
import { parseEnv } from 'node:util'
import { decodeText, utf16Order } from '../text/decode.ts'

/** Node reads that variable only as it starts, which is before `.env` is read. Gives warnings. */
function trust(root: string, file: string): string[] {
  const path = resolve(root, file)
  const certificates =
    existsSync(path) &&
    decodeText(readFileSync(path)).match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g)
  if (!certificates)
    return [`.env: NODE_EXTRA_CA_CERTS names ${file}, which is missing or holds no PEM certificate. Correct the path.`]
  tls.setDefaultCACertificates([...tls.getCACertificates('default'), ...certificates])
  return []
}

/**
 * Reads the site's `.env`, however it was saved. Variables that are set already win. Gives warnings, which show no
 * secret.
 */
export function loadEnvFile(root: string, env: NodeJS.ProcessEnv = process.env): string[] {
  const file = join(root, '.env')
  if (!existsSync(file)) return []
  const bytes = readFileSync(file)
  const text = decodeText(bytes)
  const added = Object.fromEntries(Object.entries(parseEnv(text)).filter(([name]) => env[name] === undefined))
  Object.assign(env, added)
  const untrusted = added.NODE_EXTRA_CA_CERTS ? trust(root, added.NODE_EXTRA_CA_CERTS) : []

  const misread =
    isUtf8(bytes) || utf16Order(bytes)
      ? []
      : ['.env is not UTF-8, so its letters beyond ASCII may be misread. Save it as UTF-8.']
  const cut = text.split('\n').flatMap((line, index) => {
    const name = /^\s*(?:export\s+)?(\w+)\s*=[ \t]*(?:[^\s"'`#](?:[^#]*[^\s#])?#|#\S)/.exec(line)?.[1]
    if (!name || !(name in added)) return []
    return [
      `.env, line ${index + 1}: the value of ${name} is cut at its #, which starts a comment. ` +
        'Put the value in single quotes.',
    ]
  })
  return [...misread, ...cut, ...untrusted]
}
