import { isUtf8 } from 'node:buffer'
import { decodeText } from '../../../0-base/text/decode.ts'

const ESCAPE = 0x1b
const DECLARATION = /<meta\s[^>]*?charset\s*=\s*["']?\s*([\w:.-]+)|<\?xml[^>]*encoding\s*=\s*["']([\w:.-]+)/i

function legacyEncoding(label: string | undefined): string | undefined {
  try {
    const { encoding } = new TextDecoder(label)
    return encoding.startsWith('utf-') ? undefined : encoding
  } catch {
    return undefined
  }
}

/**
 * Text of an HTML, XML or JSON file. Bytes that are not Unicode are read in the encoding that the server or the file
 * declares.
 */
export function decodeMarkup(bytes: Uint8Array, serverCharset?: string): string {
  if (isUtf8(bytes) && !bytes.includes(ESCAPE)) return decodeText(bytes)
  const declared = DECLARATION.exec(new TextDecoder('latin1').decode(bytes.subarray(0, 4096)))
  const legacy = legacyEncoding(serverCharset) ?? legacyEncoding(declared?.[1] ?? declared?.[2])
  // This one has seven bits to a byte, so it would pass for UTF-8.
  if (legacy === 'iso-2022-jp' && bytes.includes(ESCAPE)) return new TextDecoder(legacy).decode(bytes)
  return decodeText(bytes, legacy)
}
