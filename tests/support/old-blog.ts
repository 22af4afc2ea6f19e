import { join } from 'node:path'
import sharp from 'sharp'
import { diskFiles } from '../../lib/1-read/catalog/files.ts'
import { loadValidCatalog } from '../../lib/1-read/catalog/load.ts'
import { PLACEHOLDER_URL } from '../../lib/1-read/catalog/url.ts'
import { textOfBody } from '../../lib/5-setup/import/5-write/stored.ts'
import { runImport } from '../../lib/5-setup/import/run.ts'
import { exampleFinder } from '../../lib/5-setup/scaffold/examples.ts'
import { newSiteFiles } from '../../lib/5-setup/scaffold/new-site.ts'
import { REPO, tempDir, writeFiles } from './run.ts'

export const picture = (width = 40, height = 30) =>
  sharp({ create: { width, height, channels: 3, background: '#36c' } })

/** A post's file. Each value is written as YAML as it stands. */
export function post(front, text = 'Text.') {
  return `---\n${Object.entries(front)
    .map(([key, value]) => `${key}: ${value}\n`)
    .join('')}---\n${text}\n`
}

/** A site as `pushpost init` leaves it. */
export function newSite() {
  return writeFiles(
    join(tempDir(), 'site'),
    newSiteFiles(REPO, { name: 'site', url: PLACEHOLDER_URL, spec: '1.0.0', today: '2026-01-01' }),
  )
}

/** A site whose registry of articles reads no folder, as earlier releases made it. */
export function siteWithoutFolder() {
  return writeFiles(newSite(), { 'utils/articlesRegistry.ts': 'export const articles = {\n}\n' })
}

/**
 * Imports a blog of these files, or the one at this path or URL, and reads the site back. `notes` are "file:line
 * message".
 */
export async function imported(blog, { root = newSite(), ...options } = {}) {
  const files = diskFiles(root)
  const plan = await runImport(typeof blog === 'string' ? blog : tempDir(blog), root, {
    now: new Date(),
    isExample: exampleFinder(REPO, files),
    ...options,
  })
  const { site, entries, unpublished } = await loadValidCatalog(root)
  const entry = key =>
    [...entries, ...unpublished].find(other => other.key === (key.includes('/') ? key : `articles/${key}`))!
  return {
    ...plan,
    root,
    site,
    entry,
    has: files.has,
    body: key => textOfBody(files, entry(key)).trimEnd(),
    notes: plan.notes.map(({ file, line, message }) => `${file}:${line} ${message}`),
  }
}
