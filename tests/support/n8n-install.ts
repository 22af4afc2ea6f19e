import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { installed } from './cached-install.ts'
import { REPO } from './run.ts'

/** The shipped Compose service. The tests run the version that it pins, with its settings. */
export const COMPOSE_N8N = parse(readFileSync(join(REPO, 'infra/n8n/compose.yml'), 'utf8')).services.n8n

/** The path of n8n's command. */
export async function installedN8n() {
  const version = COMPOSE_N8N.image.split(':')[1]
  const native = { name: 'sqlite3', proof: 'require("sqlite3")' }
  const folder = await installed({
    name: 'n8n',
    version,
    packages: [`n8n@${version}`],
    native,
    cache: process.env.PUSHPOST_N8N_DIR,
  })
  return join(folder, 'node_modules/n8n/bin/n8n')
}
