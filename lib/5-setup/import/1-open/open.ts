import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { OwnerError, UsageError } from '../../../0-base/cli/errors.ts'
import type { Limits } from './limits.ts'
import { type Served, servedFolder, servedOrigin } from './served.ts'
import { onDisk, openFolder, type Source, sourceOf } from './source.ts'
import type { Web } from './web.ts'

export interface Surroundings {
  siteRoot: string
  web: Web
  limits: Limits
}

export const isUrl = (written: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(written)

function isZip(file: string): boolean {
  const [start, handle] = [Buffer.alloc(4), openSync(file, 'r')]
  readSync(handle, start)
  closeSync(handle)
  return /\.zip$/i.test(file) || start.toString('latin1') === 'PK\x03\x04'
}

/** A folder, a zip, or one file. */
export async function openSource(written: string, { siteRoot, limits }: Surroundings): Promise<Source> {
  const path = resolve(written)
  const kind = statSync(path, { throwIfNoEntry: false })
  if (kind?.isDirectory()) return openFolder(path, siteRoot)
  if (!kind?.isFile())
    throw new OwnerError(
      `There is no folder or file ${path}. Name the old blog's folder, its export, or its address ` +
        'with https:// in front.',
    )
  if (isZip(path)) return (await import('./zip.ts')).openZip(path, limits)
  return sourceOf(basename(path), new Map([[basename(path), onDisk(path)]]))
}

/** A published site, by its URL or its built folder. */
export async function openServed(written: string, surroundings: Surroundings): Promise<Served> {
  if (!isUrl(written)) return servedFolder(await openSource(written, surroundings))
  const url = URL.parse(written)
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new UsageError("Write the old blog's address like https://old.example, with no user name or password.")
  }
  return servedOrigin(url, surroundings.web)
}
