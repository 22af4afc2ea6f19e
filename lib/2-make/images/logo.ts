import { open } from './decode.ts'

/** The theme in which a logo would vanish: it is see-through, and nearly all its ink is dark, or light. */
export async function themeThatHides(bytes: Uint8Array): Promise<'dark' | 'light' | undefined> {
  const pixels = await (
    await open(bytes)
  )
    .resize(32, 32, { fit: 'inside' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer()
  const ink: number[] = []
  for (let at = 0; at < pixels.length; at += 4) {
    if (pixels[at + 3]! > 127) ink.push(0.299 * pixels[at]! + 0.587 * pixels[at + 1]! + 0.114 * pixels[at + 2]!)
  }
  if (ink.length * 4 === pixels.length) return undefined
  if (ink.filter(light => light < 90).length > ink.length * 0.6) return 'dark'
  return ink.filter(light => light > 215).length > ink.length * 0.8 ? 'light' : undefined
}
