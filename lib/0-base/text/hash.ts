import { createHash } from 'node:crypto'

/** SHA-256 in hex. The parts are kept apart, so `('ab', 'c')` differs from `('a', 'bc')`. */
export function hashOf(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(`${part.length}:`).update(part)
  return hash.digest('hex')
}
