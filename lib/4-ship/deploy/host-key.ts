/** An SSH server's public key. */
import { createHash } from 'node:crypto'

/** As `ssh` shows it. */
export function fingerprintOf(key: Buffer): string {
  return `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`
}

/** As a line of a `.pub` file. A key begins with the name of its type. */
export function keyLine(key: Buffer): string {
  const type = key.toString('latin1', 4, 4 + key.readUInt32BE(0)).replace(/[^\w@.-]/g, '')
  return `${type} ${key.toString('base64')}`
}

/** Reads fingerprints, public keys, and lines of `known_hosts` or `ssh-keyscan`. */
export function fingerprintsIn(text: string): string[] {
  const lines = text.replace(/^\s*(?:#|@revoked).*/gm, '')
  const keys = lines.match(/(?<!\S)AAAA[A-Za-z\d+/]{60,}=*/g) ?? []
  return [
    ...(lines.match(/SHA256:[A-Za-z\d+/]{43}/g) ?? []),
    ...keys.map(key => fingerprintOf(Buffer.from(key, 'base64'))),
  ]
}
