import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { check, type CheckResult } from '../../../0-base/cli/check.ts'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import type { Catalog, Site } from '../../../1-read/catalog/types.ts'
import { checkVerification } from '../channels/bluesky/verification.ts'
import { checkAdmin, hasAdmin } from './admin.ts'
import type { Channel, Surroundings } from '../channels/channel.ts'
import { CHANNELS, channelsOn, HOW_TO_TURN_ON } from '../channels/list.ts'
import { ping, webhook } from '../channels/webhook/channel.ts'
import { SYSTEM_CLOCK } from '../context.ts'
import { findCommit, tryGit } from '../../../0-base/cli/git.ts'
import { ledgerBranch } from '../ledger/branch.ts'
import type { Memory } from '../ledger/memory.ts'
import { entryCount } from './outcome.ts'
import { tokenWarning } from './token-age.ts'
import { anySet } from '../../../0-base/cli/variables.ts'
import { webhookFrom } from '../channels/webhook/request.ts'

const TIMEOUT_MS = 15_000
const WORKFLOW = '.github/workflows/social-notify.yml'
/** Where the shipped n8n workflow posts. */
const IN_N8N = ['linkedin', 'discord', 'telegram']

type Checks = Record<string, () => Promise<CheckResult>>

function surroundingsOf(env: NodeJS.ProcessEnv, site?: Site): Surroundings {
  return { env, clock: SYSTEM_CLOCK, timeoutMs: TIMEOUT_MS, log: console.error, site }
}

function doubledWarning(env: NodeJS.ProcessEnv, networks: unknown[] | undefined): string | undefined {
  const both = channelsOn(env)
    .map(({ name }) => name)
    .filter(name => (networks ?? IN_N8N).includes(name))
    .join(', ')
  if (!both) return undefined
  const finding = networks
    ? `On both directly and in n8n: ${both}.`
    : `On directly, and perhaps in n8n too, which does not say: ${both}.`
  return (
    `${finding} Each entry would be posted there twice. ` +
    `Turn it off in n8n's Settings node, or remove its variables.`
  )
}

/** Whether the webhook accepts the secret, and posts nowhere that a direct channel does. */
export async function checkWebhook(env: NodeJS.ProcessEnv): Promise<CheckResult> {
  let warning: string | undefined
  const result = await check(async () => {
    const target = webhookFrom(env)
    if (!target) throw new OwnerError('There is no webhook. To use one, set N8N_WEBHOOK_URL and N8N_WEBHOOK_SECRET.')
    const { message, networks } = await ping(target, TIMEOUT_MS)
    warning = doubledWarning(env, networks)
    return message
  })
  return warning ? { ...result, warning } : result
}

/** The ledger's own check says so if it cannot be read. */
function tokensSeen(root: string): Memory['tokens'] {
  try {
    const store = ledgerBranch(root)
    return store.read() ? store.readMemory().tokens : {}
  } catch (error) {
    if (error instanceof OwnerError) return {}
    throw error
  }
}

async function checkChannel(channel: Channel, root: string, env: NodeJS.ProcessEnv, site?: Site): Promise<CheckResult> {
  if (channel === webhook) return checkWebhook(env)
  const result = await check(() => channel.open(surroundingsOf(env, site)).check())
  const warning = result.ok && channel.token && tokenWarning(tokensSeen(root), channel, env, SYSTEM_CLOCK.now())
  return warning ? { ...result, warning } : result
}

/** A site keeps the workflow that it was made with, and an older one passes only the webhook's secrets on. */
function unpassedVariables(root: string, env: NodeJS.ProcessEnv): string[] {
  const file = join(root, WORKFLOW)
  if (!existsSync(file)) return []
  const workflow = readFileSync(file, 'utf8')
  return CHANNELS.flatMap(channel => channel.variables).filter(name => anySet(env, name) && !workflow.includes(name))
}

/** A check for each channel that is on, by its title. None posts anything. */
export function channelChecks(root: string, env: NodeJS.ProcessEnv, catalog?: Catalog): Checks {
  const checks: Checks = Object.fromEntries(
    channelsOn(env).map(channel => [channel.label, () => checkChannel(channel, root, env, catalog?.site)]),
  )
  if (!Object.keys(checks).length)
    checks.Channels = async () => ({ ok: true, unused: true, message: `No channel is on here. ${HOW_TO_TURN_ON}` })
  if (catalog?.site.atproto) checks['standard.site'] = () => checkVerification(catalog)
  if (hasAdmin(env)) checks['Reports to the admin'] = () => check(() => checkAdmin(surroundingsOf(env)))
  const unpassed = unpassedVariables(root, env)
  if (unpassed.length) {
    const message = `${WORKFLOW} does not pass on ${unpassed.join(', ')}. Run: npx pushpost upgrade`
    checks['Announce workflow'] = async () => ({ ok: false, message })
  }
  return checks
}

/** Whether the ledger can be read, and pushed from this clone. */
export function checkLedger(root: string): Promise<CheckResult> {
  return check(() => {
    if (tryGit(root, ['rev-parse', '--git-dir']).status !== 0)
      return { ok: true, unused: true, message: 'Without a repository there is no ledger.' }
    const store = ledgerBranch(root)
    const ledger = store.read()
    if (findCommit(root, 'HEAD')) store.checkWritable()
    return ledger
      ? `The ledger (${store.place}) records ${entryCount(ledger.size)}.`
      : `There is no ledger yet. The first run with a channel records a baseline in ${store.place}.`
  })
}
