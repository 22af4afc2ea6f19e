export function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  // Without a byte-order mark, UTF-16 shows as zeros in every other byte of its ASCII characters.
  const zeros = [0, 0]
  const sample = bytes.subarray(0, 1024)
  sample.forEach((byte, index) => (zeros[index % 2]! += byte === 0 ? 1 : 0))
  if (Math.abs(zeros[0]! - zeros[1]!) <= sample.length / 16) return undefined
  return zeros[1]! > zeros[0]! ? 'utf-16le' : 'utf-16be'
}

/** One invalid byte does not make a UTF-8 file a Windows-1252 one. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes)
  return (text.match(/[\x80-\uFFFC]/g)?.length ?? 0) >= (text.match(/\uFFFD/g)?.length ?? 0)
}

/**
 * Text from a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, and otherwise
 * the `declared` encoding or Windows-1252. Line ends become `\n`.
 */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  let text: string
  try {
    text = new TextDecoder(utf16Order(bytes) ?? 'utf-8', { fatal: true }).decode(bytes)
  } catch {
    text = new TextDecoder(utf16Order(bytes) ?? declared ?? (isMostlyUtf8(bytes) ? 'utf-8' : 'windows-1252')).decode(
      bytes,
    )
  }
  return text.replace(/\r\n?/g, '\n')
}
