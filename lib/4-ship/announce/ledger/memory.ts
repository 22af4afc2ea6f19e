/**
 * What one run leaves for the next, beside the ledger. Losing it costs a repeated message, and never a repeated post.
 */
import { z } from 'zod'
import { OwnerError } from '../../../0-base/cli/errors.ts'

const VERSION = 1
const time = z.iso.datetime()

const memoryFile = z.object({
  /** When each pending entry became due, by lasting id. */
  due: z.record(z.string(), time).default({}),
  /** The pending entries that are held as an import, by lasting id. */
  imported: z.array(z.string()).default([]),
  /** When n8n was in maintenance mode. The last may not have ended. */
  maintenance: z.array(z.object({ from: time, until: time.optional() })).default([]),
  /** The channels whose credential was refused at the last try. */
  refused: z.array(z.string()).default([]),
  /** When each token that expires was first seen, by a hash of it. */
  tokens: z.record(z.string(), time).default({}),
  /** The holds and warnings that the owner has been told of. */
  told: z.array(z.string()).default([]),
  /** The site's URL when its standard.site publication was last written, which tells a move from a second site. */
  publishedAs: z.string().optional(),
})

export type Memory = z.infer<typeof memoryFile>

function jsonIn(text: string): { version?: unknown } | null {
  try {
    return JSON.parse(text)
  } catch {
    return null
  }
}

/** A file that is missing or damaged is an empty memory. */
export function parseMemory(text: string): Memory {
  const json = jsonIn(text)
  if (typeof json?.version === 'number' && json.version > VERSION) {
    throw new OwnerError(
      `memory.json beside the ledger has version ${json.version}, and this Pushpost reads version ${VERSION}. ` +
        'Update Pushpost.',
    )
  }
  return memoryFile.safeParse(json).data ?? memoryFile.parse({})
}

export function formatMemory({ due, imported, maintenance, refused, tokens, told, publishedAs }: Memory): string {
  const stored = { version: VERSION, due, imported, maintenance, refused, tokens, told, publishedAs }
  return `${JSON.stringify(stored, null, 2)}\n`
}
