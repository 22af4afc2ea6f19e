import type { Node } from '@takumi-rs/core'
import { CARD } from '../../1-read/catalog/picture-names.ts'
import type { FontFile } from './fonts.ts'
import { type Shades, toShades } from './png.ts'
import { drawable, openTypesetter } from './typesetter.ts'

export interface CardText {
  title: string
  /** The category, or the kind of page. */
  label: string
  brand: string
  host: string
  direction: 'ltr' | 'rtl'
}

export interface Painter {
  /** The characters that no font has. */
  missingFrom: (text: string) => string[]
  card: (text: CardText) => Promise<Shades>
  logo: (name: string) => Promise<Shades>
}

const LOGO_SIZE = 512
const LETTER = /[\p{L}\p{N}]/u
const JOINED = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Gurmukhi}\p{sc=Thai}]/u
const CUT = { textOverflow: 'ellipsis', overflowWrap: 'anywhere' }
const MUTED = '#c8c8c8'

function titleSize(title: string): number {
  // Characters from the CJK blocks onward are about twice as wide as Latin ones.
  const width = title.length + (title.match(/[\u2E80-\uD7FF]/g)?.length ?? 0)
  return width <= 24 ? 104 : width <= 60 ? 80 : width <= 100 ? 62 : 50
}

/** The card's fonts have few lowered and raised characters, so those are drawn as small plain ones. */
function titleRuns(title: string, fontSize: number): Node[] {
  return title.split(/([₀-ₜ]+|[⁰ⁱ⁴-ⁿ¹²³]+)/).map((text, index) => {
    if (index % 2 === 0) return { type: 'text', text, style: { display: 'inline' } }
    const verticalAlign = /[₀-ₜ]/.test(text) ? 'sub' : 'super'
    return {
      type: 'text',
      text: text.normalize('NFKC'),
      style: { display: 'inline', fontSize: fontSize * 0.62, verticalAlign },
    }
  })
}

function cardLayout({ title, label, brand, host, direction }: CardText): Node {
  // Spacing would part the letters of a script that joins them.
  const spacing = (pixels: number): number => (JOINED.test(title + label) ? 0 : pixels)
  const fontSize = titleSize(title)
  const small = { fontSize: 32, lineClamp: 1, textOverflow: 'ellipsis' }
  return {
    type: 'container',
    style: { flexDirection: 'column', justifyContent: 'space-between', padding: '64px 80px', direction },
    children: [
      { type: 'text', text: label.toUpperCase(), style: { ...small, color: MUTED, letterSpacing: spacing(3) } },
      {
        type: 'container',
        style: {
          display: 'block',
          fontSize,
          lineHeight: JOINED.test(title) ? 1.35 : 1.12,
          letterSpacing: spacing(-1.5),
          lineClamp: JOINED.test(title) ? 4 : 5,
          ...CUT,
        },
        children: titleRuns(title, fontSize),
      },
      {
        type: 'container',
        style: {
          display: 'flex',
          justifyContent: 'space-between',
          gap: 48,
          paddingTop: 28,
          borderTop: '2px solid #555',
        },
        children: [
          { type: 'text', text: brand, style: small },
          { type: 'text', text: host, style: { ...small, color: MUTED } },
        ],
      },
    ],
  }
}

/** Draws white on black; the brand's colour is applied when the PNG is written. */
export async function createPainter(fonts: FontFile[]): Promise<Painter> {
  const typesetter = await openTypesetter(fonts)
  const { renderer, fontFamilies, missingFrom } = typesetter
  const whole = (text: string): string => drawable(text, typesetter)
  const plain = (text: string): string => whole(text).replace(/[⁰-ₜ]/g, character => character.normalize('NFKC'))
  const draw = async (node: Node, width: number, height: number): Promise<Shades> => {
    const style = {
      ...node.style,
      display: 'flex',
      width,
      height,
      color: '#fff',
      backgroundColor: '#000',
      fontWeight: 700,
    }
    const pixels = await renderer.render({ ...node, style }, { width, height, format: 'raw', fontFamilies })
    const shades = toShades(pixels, width, height)
    // Frees its 3 MB now. Left to pile up, they set off a full collection every few cards.
    pixels.buffer.transfer(0)
    return shades
  }
  return {
    missingFrom,
    card({ title, label, brand, host, direction }) {
      const legibleTitle =
        [title, brand].map(whole).find(text => /[\p{L}\p{N}\p{Extended_Pictographic}]/u.test(text)) ?? host
      return draw(
        cardLayout({ title: legibleTitle, label: plain(label), brand: plain(brand), host, direction }),
        CARD.width,
        CARD.height,
      )
    },
    logo: name =>
      draw(
        {
          type: 'container',
          style: { alignItems: 'center', justifyContent: 'center' },
          children: [
            {
              type: 'text',
              text:
                [...name]
                  .map(whole)
                  .find(letter => LETTER.test(letter))
                  ?.toUpperCase() ?? '#',
              style: { fontSize: 340 },
            },
          ],
        },
        LOGO_SIZE,
        LOGO_SIZE,
      ),
  }
}
