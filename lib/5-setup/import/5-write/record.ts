import { z } from 'zod'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { decodeText } from '../../../0-base/text/decode.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'

export const RECORD_FILE = 'imported.json'
const VERSION = 2

const texts = z.record(z.string(), z.string())

const written = z.object({
  /** Hashes of the text, and of each field, as the import wrote them. What still has its hash has not been edited. */
  body: z.string(),
  fields: texts,
  /** The best that the import knew of the old addresses. A run that knows less mends nothing. */
  knew: z.enum(['published', 'permalink']).optional(),
  /** Its main old address, by which it is known from any kind of source. */
  address: z.string().optional(),
  /** The files that it put in `public/`. */
  files: z.array(z.string()).optional(),
})

/** Version 1 has only `blogs`, so nothing that it names can be mended. */
const recordFile = z.object({
  version: z.literal([1, VERSION]),
  /**
   * By blog, and then by its file: the key of the entry that was made of it. With this, an entry that the owner removed
   * stays removed.
   */
  blogs: z.record(z.string(), texts),
  /** By that key. */
  written: z.record(z.string(), written).default({}),
  /** By blog, the settings that were added. One that the owner removed is not added again. */
  settings: z.record(z.string(), z.array(z.string())).default({}),
  /** By URL, the file that it was saved as. */
  downloaded: texts.default({}),
})

export type Written = z.infer<typeof written>
export type ImportRecord = Omit<z.infer<typeof recordFile>, 'version'>

export function readRecord(files: ProjectFiles): ImportRecord {
  try {
    return recordFile.parse(
      files.has(RECORD_FILE) ? JSON.parse(decodeText(files.read(RECORD_FILE))) : { version: VERSION, blogs: {} },
    )
  } catch {
    throw new OwnerError(
      `${RECORD_FILE} is not a record of imports in version 1 or ${VERSION}. ` +
        'Restore it from git, or update Pushpost if a newer one wrote it.',
    )
  }
}

/** An entry's hashes take one line. */
export function formatRecord({ blogs, written, settings, downloaded }: ImportRecord): string {
  const lines = Object.entries(written).map(
    ([key, { body, fields, knew, address, files }]) =>
      `\n    ${JSON.stringify(key)}: ${JSON.stringify({ body, fields, knew, address, files })}`,
  )
  return (
    `${JSON.stringify({ version: VERSION, blogs, settings, downloaded }, null, 2).slice(0, -2)},\n  "written": ` +
    `{${lines.join(',')}\n  }\n}\n`
  )
}
