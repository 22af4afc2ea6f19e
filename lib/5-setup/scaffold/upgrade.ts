/** Works out what brings a site's copied files and scripts up to this version. Writes nothing. */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { applyEdits, modify } from 'jsonc-parser'
import { z } from 'zod'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { decodeText } from '../../0-base/text/decode.ts'
import { diskFiles } from '../../1-read/catalog/files.ts'
import { loadSite } from '../../1-read/catalog/load.ts'
import { copiedFiles, hashOf, RECORD, recordText, scriptsFor, type Setup } from './copied-files.ts'
import { engineSpecOf, type PackageFile, packageOf, textOf } from './engine.ts'
import { guestOf } from './guest-workflows.ts'
import { versionOf } from './machine.ts'
import { ANNOUNCE, DAILY, DEPLOY } from './workflows.ts'

/** What a site without a record was given: the files of the first release. */
const FIRST_RELEASE: Record<string, string> = {
  '.github/workflows/ci.yml': '668a1deb81a4795c',
  '.github/workflows/deploy.yml': '5d374ecddf356f28',
  '.github/workflows/monitor.yml': 'aff35e740ca1f7c4',
  '.github/workflows/social-notify.yml': 'f1573fee502529d7',
  '.gitignore': '8b302d93d885edec',
  'infra/n8n/compose.yml': 'f9bbc3abd0bd2e0c',
  'infra/n8n/nginx.conf': 'e8012d730af06050',
  'infra/n8n/workflow.json': '454a140e4b5282b0',
  'infra/nginx/site.conf': 'bd9055c9bbef9537',
}
const USUAL_PNPM = '12'

const storedRecord = z.object({ version: z.literal(1), files: z.record(z.string(), z.string()) })

export interface Change {
  /** `offer` leaves the owner's file alone, and writes the new version beside it. */
  action: 'add' | 'replace' | 'offer'
  path: string
  text: string
  /** The owner has not changed this file. It is only offered because it needs another that they did change. */
  isHeldBack?: boolean
}

export interface Upgrade {
  changes: Change[]
  /** What the owner has to see to. */
  notes: string[]
  record: string
}

export const besidePath = (path: string): string => `${path}.new`

function offeredHashes(root: string, { guest }: Setup): Record<string, string> {
  const text = textOf(root, RECORD)
  try {
    return text === undefined ? (guest ? {} : FIRST_RELEASE) : storedRecord.parse(JSON.parse(text)).files
  } catch {
    throw new OwnerError(
      `${RECORD} is damaged, or from a newer Pushpost. Restore it, or delete it: ` +
        'every file that differs then counts as changed by you.',
    )
  }
}

/** The version that the workflows name stays, so that the answer is the same on every machine. */
function pnpmOf(root: string, { packageManager }: PackageFile): string | undefined {
  const declared = /^pnpm@(\d+)/.exec(packageManager ?? '')?.[1]
  const inUse = /pnpm@(\d+)/.exec(`${textOf(root, DEPLOY)}${textOf(root, ANNOUNCE)}`)?.[1]
  if (declared) return declared
  if (!existsSync(join(root, 'pnpm-lock.yaml'))) return existsSync(join(root, 'package-lock.json')) ? undefined : inUse
  return inUse ?? versionOf('pnpm', root)?.split('.')[0] ?? USUAL_PNPM
}

function fileChange(
  path: string,
  text: string,
  present: string | undefined,
  offered: string | undefined,
): Change | undefined {
  if (present === text) return undefined
  // A file that the site was given and no longer has was deleted on purpose.
  if (present === undefined) return offered ? undefined : { action: 'add', path, text }
  if ([offered, FIRST_RELEASE[path]].includes(hashOf(present))) return { action: 'replace', path, text }
  return offered === hashOf(text) ? undefined : { action: 'offer', path, text }
}

/** Scripts and allowed install scripts are added one by one, and the rest of the file stays as it was saved. */
function packageChange(engineRoot: string, root: string, setup: Setup): Change | undefined {
  const { scripts = {}, allowScripts = {} } = packageOf(root)
  const isOurs = (script: string | undefined): boolean =>
    script === undefined ||
    (!setup.guest && /^(?:p?npm install|nuxt generate(?: && pushpost seo-audit)?)$/.test(script))
  const edits = [
    ...Object.entries(scriptsFor(engineRoot, setup))
      .filter(([name, script]) => scripts[name] !== script && isOurs(scripts[name]))
      .map(([name, value]) => ({ place: ['scripts', name], value })),
    ...Object.entries(setup.guest ? {} : packageOf(engineRoot).allowScripts!)
      .filter(([name]) => !(name in allowScripts))
      .map(([name, value]) => ({ place: ['allowScripts', name], value })),
  ]
  if (!edits.length) return undefined

  const bytes = readFileSync(join(root, 'package.json'))
  let text = decodeText(bytes)
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? '  '
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length }
  for (const { place, value } of edits) text = applyEdits(text, modify(text, place, value, { formattingOptions }))
  return { action: 'replace', path: 'package.json', text: bytes.includes('\r') ? text.replaceAll('\n', '\r\n') : text }
}

/** The daily workflow calls Deploy, and Announce follows it. Neither works with an owner's copy from before that. */
function withDailyInMind(root: string, changes: Change[]): Pick<Upgrade, 'changes' | 'notes'> {
  const after = (path: string): string =>
    changes.find(change => change.path === path && change.action !== 'offer')?.text ?? textOf(root, path) ?? ''
  const isAdded = (change: Change): boolean => change.path === DAILY && change.action === 'add'
  if (changes.some(isAdded) && !after(DEPLOY).includes('workflow_call')) {
    const note = `${besidePath(DAILY)} works only with the new ${DEPLOY}. Rename it once you have taken that.`
    return {
      changes: changes.map(change => (isAdded(change) ? { ...change, action: 'offer' } : change)),
      notes: [note],
    }
  }
  // GitHub starts no workflow that asks for more rights than its caller has.
  const grantsTooLittle = after(DAILY).includes('pages: write') && !after(DAILY).includes('contents: write')
  const asksForMore = ({ action, path, text }: Change): boolean =>
    action === 'replace' && path === DEPLOY && text.includes('contents: write')
  if (grantsTooLittle && changes.some(asksForMore)) {
    return {
      changes: changes.map(change => (asksForMore(change) ? { ...change, action: 'offer', isHeldBack: true } : change)),
      notes: [
        `${besidePath(DEPLOY)} needs "contents: write" in the permissions of ${DAILY}. Take it once that is there.`,
      ],
    }
  }
  const isDeaf = after(DAILY) && after(ANNOUNCE).includes('workflow_run') && !after(ANNOUNCE).includes('Daily')
  return {
    changes,
    notes: isDeaf ? [`Scheduled entries are announced late until ${ANNOUNCE} says: workflows: [Deploy, Daily]`] : [],
  }
}

/** `files` are the site's, with whatever is about to be written. */
export async function planUpgrade(engineRoot: string, root: string, files = diskFiles(root)): Promise<Upgrade> {
  const { host, url, publishAt, timeZone, updatedFrom, hasOwnPages } = await loadSite(files)
  const own = packageOf(root)
  const spec = engineSpecOf(own)
  if (!spec) {
    throw new OwnerError(
      'This folder does not depend on the pushpost package, so it has no copied files. ' +
        'Run this in a site that "pushpost init" made.',
    )
  }
  const setup = {
    packageName: own.name ?? 'my-site',
    url,
    host,
    publishAt,
    timeZone,
    updatedFrom,
    spec,
    bringsNode: !!own.devDependencies?.node,
    pnpm: pnpmOf(root, own),
    guest: hasOwnPages ? guestOf(root) : undefined,
  }
  const copied = copiedFiles(engineRoot, setup)
  const offered = offeredHashes(root, setup)
  const changes = [
    ...Object.entries(copied).map(([path, text]) => fileChange(path, text, textOf(root, path), offered[path])),
    packageChange(engineRoot, root, setup),
  ]
  return {
    ...withDailyInMind(
      root,
      changes.filter(change => change !== undefined),
    ),
    record: recordText(copied),
  }
}
