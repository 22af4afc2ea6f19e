import { messageOf } from '../../0-base/cli/errors.ts'
import { escapeHtml } from '../../0-base/text/escape.ts'
import { widestPart } from './math-width.ts'

export interface Formula {
  tex: string
  display: boolean
}

const DEFINES = /\\(?:(?:re)?newcommand|g?def|DeclareMathOperator)\b/

/** Temml fails on `f(\Big(x\Big))`, unless the inner brackets are in braces. */
const SIZED_BRACKET = /(?<!\\)(\\[Bb]igg?[lrm]?)\s*(\\[{}]|[()[\]])/g
/** In a formula that is set apart, these have their limits above and below. */
const TAKES_LIMITS =
  /\\(?:sum|prod|coprod|big(?:cap|cup|vee|wedge|oplus|otimes)|lim(?:sup|inf)?|max|min|sup|inf)(?=\s*[_^])/g

/** In ems of a formula: the text's column on a small phone, and on a desk or on paper. */
const PHONE = 13
const COLUMN = 34

/** An environment's own rows, and not those of a matrix or a group within it. */
function rowsOf(body: string): string[] {
  const rows = ['']
  let depth = 0
  for (const part of body.split(/(\\\\|\\[{}]|\\begin\b|\\end\b|[{}])/)) {
    if (part === '\\begin' || part === '{') depth++
    if (part === '\\end' || part === '}') depth--
    if (part === '\\\\' && !depth) rows.push('')
    else rows[rows.length - 1] += part
  }
  return rows
}

/** Temml leaves the numbers of equations to CSS and to a script. As text, they reach feeds and `\eqref`. */
export function numberEquations(formulas: Formula[]): string[] {
  const numbers = new Map<string, string>()
  let count = 0
  const number = (row: string): string => {
    const tag = /\\tag\*?\{([^{}]*)\}/.exec(row)?.[1]
    const isNumbered = !tag && !/\\(?:nonumber|notag)\b/.test(row) && !!row.trim()
    const label = /\\label\{([^{}]*)\}/.exec(row)?.[1]
    if (isNumbered) count++
    if (label) numbers.set(label, tag ?? String(count))
    return isNumbered ? `${row}\\tag{${count}}` : row
  }
  const numbered = formulas.map(({ tex }) =>
    tex.replace(
      /(\\begin\{(equation|align|gather)\})([^]*?)(?=\\end\{\2\})/g,
      (_, opening, name, body: string) =>
        opening + (name === 'equation' ? number(body) : rowsOf(body).map(number).join('\\\\')),
    ),
  )
  return numbered.map(tex =>
    tex.replace(/\\label\{[^{}]*\}/g, '').replace(/\\(eq)?ref\{([^{}]*)\}/g, (_, eq, label) => {
      const text = numbers.get(label) ?? '?'
      return `\\text{${eq ? `(${text})` : text}}`
    }),
  )
}

/** What may be too wide scrolls sideways, which a keyboard can do only with focus. On paper it shrinks, by `--ems`. */
function framed(mathml: string, display: boolean): string {
  const ems = widestPart(mathml)
  if (!display && ems <= PHONE) return mathml
  return (
    `<span class="math-${display ? 'display' : 'long'}" ` +
    `tabindex="0"${ems > COLUMN ? ` style="--ems:${ems}"` : ''}>${mathml}</span>`
  )
}

/** `\color{blue}` is chosen for white paper. The dark theme shows the same hue, pale enough to read. */
function inBothThemes(mathml: string): string {
  if (mathml.includes('background')) return mathml
  return mathml
    .replace(/(?<=<\w+(?![^>]* style=)[^>]*) mathcolor="([^"]+)"/g, ' style="color:$1"')
    .replace(
      /(?<= style="(?:[^"]*;)?)color:(?!undefined)(#[\da-f]+|[a-z]+)(?=[;"])/gi,
      '$&;color:light-dark($1,oklch(from $1 max(l,.72) c h))',
    )
}

/** One text's formulas as MathML, in order: a macro holds from its definition on. A failure gives its reason. */
export async function typeset(formulas: Formula[]): Promise<({ html: string } | { problem: string })[]> {
  if (!formulas.length) return []
  const { default: temml } = await import('temml')
  let macros: Record<string, string> = { '\\KaTeX': '\\text{KaTeX}' }
  return numberEquations(formulas).map((numbered, index) => {
    // MathJax lets either command define any name, and Temml has many names of its own.
    const tex = numbered
      .replace(/\\(?:re)?newcommand\s*(\{\\[a-z]+\}|\\[a-z]+)/gi, '\\providecommand$1{}\\renewcommand$1')
      .replace(SIZED_BRACKET, '$1{$2}')
    const { display, tex: written } = formulas[index]!
    try {
      const render = (source: string, displayMode: boolean, wrap: 'none' | 'tex' = 'none'): string =>
        temml.renderToString(source, { displayMode, wrap, throwOnError: true, macros: { ...macros } })
      let mathml = render(tex, display)
      // A long formula breaks after its operators. Temml does that only for inline math, which can have no tag and no
      // rows.
      if (!display && widestPart(mathml) > PHONE) mathml = render(tex, false, 'tex')
      if (display && widestPart(mathml) > COLUMN && !mathml.includes('<mtable')) {
        mathml = render(tex.replace(TAKES_LIMITS, '$&\\limits'), false, 'tex').replace(
          '<math',
          '<math displaystyle="true"',
        )
      }
      if (DEFINES.test(tex))
        macros = { ...macros, ...temml.definePreamble(tex, { displayMode: display, macros: { ...macros } }) }
      const html = inBothThemes(mathml).replace('<math', () => `<math alttext="${escapeHtml(written)}"`)
      return { html: framed(html, display) }
    } catch (error) {
      return {
        problem: messageOf(error)
          .trim()
          .split('\n')[0]!
          .replace(/ at (?:position|end of input).*/, ''),
      }
    }
  })
}
