import { decode, open } from './decode.ts'

/** Pixels are picked and not blended, so that a thin line keeps its colour. */
const SIDE = 800
/** How far from a clear pixel ink still stands on the page itself. */
const REACH = 2

/**
 * The theme in which a see-through picture would lose something. Only ink that borders on the page counts:
 * a chart's black labels vanish however large its coloured bars are, and the text inside a screenshot never does.
 */
export async function themeThatHidesInk(bytes: Uint8Array): Promise<'dark' | 'light' | undefined> {
  const file = await open(bytes)
  const { hasAlpha, format } = await file.metadata()
  const isDrawing = format === 'svg'
  if (!hasAlpha || (isDrawing && /prefers-color-scheme|light-dark\(/.test(Buffer.from(bytes).toString())))
    return undefined
  const decoded = isDrawing ? undefined : await decode(bytes)
  if (decoded && !decoded.isSeeThrough) return undefined
  const picture = decoded?.open() ?? file
  const small = picture.resize(SIDE, SIDE, { fit: 'inside', kernel: 'nearest', withoutEnlargement: !isDrawing })
  const { data, info } = await small.toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true })
  const steps = [-4, 4, -4 * info.width, 4 * info.width].map(step => step * REACH)
  const edge = { all: 0, dark: 0, light: 0 }
  let ink = 0
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3]! < 160) continue
    ink++
    if (!steps.some(step => (data[at + 3 + step] ?? 255) < 32)) continue
    const light = 0.299 * data[at]! + 0.587 * data[at + 1]! + 0.114 * data[at + 2]!
    edge.all++
    if (light < 90) edge.dark++
    if (light > 215) edge.light++
  }
  if (edge.dark > edge.all * 0.15 && edge.dark * 2 > edge.light) return 'dark'
  // Pale ink that is mostly edge is lines and letters. Otherwise it is the rim of a pale screenshot.
  return edge.light > edge.all * 0.6 && edge.all > ink * 0.1 ? 'light' : undefined
}
