import { z } from 'zod'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { decodeText } from '../../0-base/text/decode.ts'
import { type Connection, Refusal } from './connection.ts'
import { isPrivate, isSafePath, MANIFEST, temporaryPaths } from './paths.ts'
import { ACTION_STATE } from '../../2-make/outputs/served-files.ts'
import { exists, isListed } from './remote-files.ts'

/** What deploy knows about the server. */
export interface Manifest {
  /** The files that we uploaded, and their SHA-256. No other file is ever deleted. */
  files: Map<string, string>
  /**
   * Files about to be uploaded or deleted, and the hash in question. Saved first, so a killed deploy leaves no change
   * unrecorded.
   */
  pending: Map<string, string>
  /** Hashed assets that the site no longer uses, and since when. */
  retired: Map<string, string>
  /** Changed pages that IndexNow has not been told of. */
  unsubmitted: Set<string>
}

export class UnreadableManifest extends OwnerError {
  constructor(file: string, reason: string, fix = 'Restore it') {
    super(
      `${file} on the server cannot be read: ${reason}\nNothing was changed. ` +
        `${fix}, or deploy with --fresh to upload everything again.`,
    )
  }
}

const VERSION = 1

/** Pairs, because a file may be called `__proto__`. */
const hashes = z.array(z.tuple([z.string(), z.string()]))
const storedManifest = z.object({
  version: z.literal(VERSION),
  files: hashes,
  pending: hashes,
  retired: z.array(z.tuple([z.string(), z.iso.datetime()])),
  unsubmitted: z.array(z.string()),
})
const actionState = z.object({
  version: z.literal('1.0.0'),
  data: z.array(z.object({ type: z.enum(['file', 'folder']), name: z.string(), hash: z.string().default('') })),
})

export function emptyManifest(): Manifest {
  return { files: new Map(), pending: new Map(), retired: new Map(), unsubmitted: new Set() }
}

export function serializeManifest({ files, pending, retired, unsubmitted }: Manifest): string {
  return JSON.stringify({
    version: VERSION,
    files: [...files],
    pending: [...pending],
    retired: [...retired],
    unsubmitted: [...unsubmitted],
  })
}

function parse<Shape>(file: string, bytes: Uint8Array, shape: z.ZodType<Shape>): Shape {
  let json: unknown
  try {
    json = JSON.parse(decodeText(bytes))
  } catch {
    throw new UnreadableManifest(file, 'it is not valid JSON.')
  }
  const version = (json as { version?: unknown } | null)?.version
  if (typeof version === 'number' && version > VERSION) {
    throw new UnreadableManifest(
      file,
      `it has version ${version}, and this Pushpost reads version ${VERSION}.`,
      'Update Pushpost',
    )
  }
  const { data, error } = shape.safeParse(json)
  if (error)
    throw new UnreadableManifest(file, `${error.issues[0]!.path.join('.') || 'its content'} is not as expected.`)
  return data
}

function parseManifest(file: string, bytes: Uint8Array): Manifest {
  if (file === ACTION_STATE) {
    const files = parse(file, bytes, actionState).data.filter(({ type }) => type === 'file')
    return { ...emptyManifest(), files: new Map(files.map(({ name, hash }) => [name, hash])) }
  }
  const { files, pending, retired, unsubmitted } = parse(file, bytes, storedManifest)
  return {
    files: new Map(files),
    pending: new Map(pending),
    retired: new Map(retired),
    unsubmitted: new Set(unsubmitted),
  }
}

/**
 * `file` is where the manifest came from; a first deploy has none. Paths that we must not act on are left out, with a
 * warning.
 */
export async function readManifest(
  connection: Connection,
  log: (line: string) => void,
): Promise<{ manifest: Manifest; file?: string }> {
  // On a server that will not rename over a file, a deploy may be killed while the manifest is set aside.
  for (const file of [MANIFEST, temporaryPaths(MANIFEST).outgoing, ACTION_STATE]) {
    // FTP has one answer for "no such file" and "not allowed", so this asks in two ways.
    if (!(await exists(connection, file)) && !(await isListed(connection, file))) continue
    const bytes = await connection.download(file).catch(error => {
      throw error instanceof Refusal ? new UnreadableManifest(file, messageOf(error), 'Let the account read it') : error
    })
    const manifest = parseManifest(file, bytes)
    for (const paths of [manifest.files, manifest.pending, manifest.retired, manifest.unsubmitted]) {
      for (const path of paths.keys()) {
        if (isSafePath(path) && !isPrivate(path)) continue
        log(`Warning: ${file} names ${JSON.stringify(path)}, which is not a file of the site. It is left alone.`)
        paths.delete(path)
      }
    }
    return { manifest, file }
  }
  return { manifest: emptyManifest() }
}
