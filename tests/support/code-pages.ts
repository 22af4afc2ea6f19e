const tables = new Map()

/** Node decodes the old code pages but cannot encode them, so this runs its decoder backwards. */
function tableOf(encoding) {
  const decoder = new TextDecoder(encoding)
  const singles = Array.from({ length: 256 }, (_, byte) => [byte])
  const pairs = singles.slice(0x81).flatMap(([lead]) => singles.slice(0x40).map(([trail]) => [lead, trail]))
  return new Map([...singles, ...pairs].reverse().map(bytes => [decoder.decode(Uint8Array.from(bytes)), bytes]))
}

export function encoded(text, encoding) {
  if (!tables.has(encoding)) tables.set(encoding, tableOf(encoding))
  return Buffer.from([...text].flatMap(character => tables.get(encoding).get(character)))
}
