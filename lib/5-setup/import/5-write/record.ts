import { z } from 'zod'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { decodeText } from '../../../0-base/text/decode.ts'

export const RECORD_FILE = 'imported.json'
const VERSION = 1

/** By blog, and then by its file: the key of the entry that was made of it. With this, an entry that the owner removed stays removed. */
export type ImportRecord = Record<string, Record<string, string>>

const recordFile = z.object({ version: z.literal(VERSION), blogs: z.record(z.string(), z.record(z.string(), z.string())) })

export function readRecord(files: ProjectFiles): ImportRecord {
  if (!files.has(RECORD_FILE)) return {}
  try {
    return recordFile.parse(JSON.parse(decodeText(files.read(RECORD_FILE)))).blogs
  }
  catch {
    throw new OwnerError(`${RECORD_FILE} is not a record of imports in version ${VERSION}. Restore it from git, or update Pushpost if a newer one wrote it.`)
  }
}

export function formatRecord(blogs: ImportRecord): string {
  return `${JSON.stringify({ version: VERSION, blogs }, null, 2)}\n`
}
