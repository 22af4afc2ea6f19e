import { type Element, isTag } from 'domhandler'
import { textContent } from 'domutils'

const PLAIN = '0123456789+−=()ni'
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ'
const LOWERED = '₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙᵢ'
const ACCENTS: Record<string, string> = {
  '^': '\u0302',
  'ˆ': '\u0302',
  '~': '\u0303',
  '˜': '\u0303',
  '‾': '\u0304',
  '˙': '\u0307',
  '→': '\u20D7',
}

/** In brackets, unless it is one symbol or one number. */
function grouped(text: string): string {
  return /^(?:[\d.]+|[d∂]?.\p{M}*|\([^()]*\))[⁰¹²³⁴-⁹ⁿ₀-₉]*$/u.test(text) ? text : `(${text})`
}

function script(text: string, sign: '^' | '_'): string {
  if (/^[′″‴∗*†∘]*$/.test(text)) return text
  const small = [...text].map(symbol => (sign === '^' ? RAISED : LOWERED)[PLAIN.indexOf(symbol)])
  return small.every(Boolean) ? small.join('') : sign + grouped(text)
}

/** MathML on one line, as people type it: `a/b`, `x²`, `√(x+1)`. Its symbols alone would read "ab". */
export function mathText(element: Element): string {
  const children = element.children.filter(isTag)
  const parts = children.map(mathText)
  const [first = '', second = '', third = ''] = parts
  switch (element.name) {
    case 'mfrac':
      return /^0(?:px)?$/.test(element.attribs.linethickness ?? '')
        ? `${first}, ${second}`
        : `${grouped(first)}/${grouped(second)}`
    case 'msqrt':
      return `√${grouped(parts.join(''))}`
    case 'mroot':
      return `${script(second, '^')}√${grouped(first)}`
    case 'mover':
      return first + (ACCENTS[second] ?? script(second, '^'))
    case 'msup':
      return first + script(second, '^')
    case 'msub':
    case 'munder':
      return first + script(second, '_')
    case 'msubsup':
    case 'munderover':
      return first + script(second, '_') + script(third, '^')
    case 'mtable':
      return parts.join('; ')
    case 'mtr':
      // The cells of aligned equations are the sides of one formula.
      return parts.join((element.parent as Element).attribs.displaystyle === 'true' ? '' : ' ')
    case 'mspace':
      return Number.parseFloat(element.attribs.width ?? '') > 0 ? ' ' : ''
    case 'mphantom':
    case 'annotation':
      return ''
    default:
      // The sign for applying a function, and its like, are invisible.
      return children.length ? parts.join('') : textContent(element).replace(/[\u2061-\u2064]/g, '')
  }
}
