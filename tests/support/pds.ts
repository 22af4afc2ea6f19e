import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { vi } from 'vitest'
import { installed } from './cached-install.ts'
import { freePort } from './ports.ts'
import { cleanEnv, tempDir } from './run.ts'

const VERSION = '0.5.35'
const PDS = {
  name: 'pds',
  version: VERSION,
  packages: [`@atproto/pds@${VERSION}`, '@did-plc/server@0.0.1'],
  native: { name: 'better-sqlite3', proof: 'new (require("better-sqlite3"))(":memory:")' },
}

export const installedPds = () => installed(PDS)

/** Bluesky's real server, on loopback. */
export async function startPds() {
  const folder = await installedPds()
  const port = await freePort()
  const args = [join(import.meta.dirname, 'pds-server.mjs'), folder, tempDir(), String(port), String(await freePort())]
  const child = spawn(process.execPath, args, { env: cleanEnv() })
  const exited = once(child, 'exit')
  let log = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', chunk => (log += chunk))
  await vi.waitUntil(() => child.exitCode !== null || log.includes('ready\n'), { timeout: 300_000, interval: 250 })
  if (child.exitCode !== null) throw new Error(`The PDS did not start.\n${log}`)
  const origin = `http://localhost:${port}`

  async function call(method, { json = undefined as any, token = '' } = {}) {
    const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) }
    const response = await fetch(
      `${origin}/xrpc/com.atproto.${method}`,
      json && { method: 'POST', headers, body: JSON.stringify(json) },
    )
    if (!response.ok) throw new Error(`The PDS answered ${response.status} to ${method}: ${await response.text()}`)
    return response
  }

  let accounts = 0
  /** A new account, with the variables for it and ways to read it back. */
  async function signUp() {
    const handle = `writer${++accounts}.test`
    const account = { handle, email: `writer${accounts}@example.com`, password: 'the-main-password' }
    const { did, accessJwt } = await (await call('server.createAccount', { json: account })).json()
    const { password } = await (
      await call('server.createAppPassword', { json: { name: 'Pushpost' }, token: accessJwt })
    ).json()
    return {
      did,
      env: { BLUESKY_HANDLE: handle, BLUESKY_APP_PASSWORD: password, BLUESKY_SERVICE: origin },
      records: async (collection = 'app.bsky.feed.post') =>
        (await (await call(`repo.listRecords?repo=${did}&collection=${collection}`)).json()).records,
      put: (rkey, record) =>
        call('repo.putRecord', { json: { repo: did, collection: record.$type, rkey, record }, token: accessJwt }),
      blob: async ({ ref }) =>
        Buffer.from(await (await call(`sync.getBlob?did=${did}&cid=${ref.$link}`)).arrayBuffer()),
    }
  }

  /** The server holds standard.site's lexicons, though it does not apply them. Throws if the record breaks its own. */
  function validate(record) {
    const require = createRequire(join(folder, 'package.json'))
    const { main } = require(
      join(folder, `node_modules/@atproto/pds/dist/lexicons/${record.$type.replaceAll('.', '/')}.defs.js`),
    )
    main.parse(require('@atproto/lex-json').jsonToLex(record))
  }

  async function stop() {
    if (child.exitCode !== null || child.signalCode) throw new Error(`The PDS died.\n${log}`)
    child.kill()
    await exited
  }
  return { signUp, validate, stop }
}
