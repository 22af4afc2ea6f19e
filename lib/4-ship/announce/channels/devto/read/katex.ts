import { type Formula, numberEquations, typeset } from '../../../../../1-read/markdown/math.ts'
import { TEMML_ONLY, TEMML_ONLY_ENVIRONMENT } from './temml-only.ts'

/** Up to the brace that opens the macro's body. */
const DEFINITION = /\\(?:(?:re)?newcommand\s*\{?\s*(\\[a-z]+)\s*\}?\s*(\[\d\])?|g?def\s*(\\[a-z]+)([^{]*))\s*(?=\{)/i

const commandsIn = (tex: string): string[] => tex.match(/\\(?:[a-z]+|.)/gi) ?? []

function groupLength(tex: string): number {
  let depth = 0
  for (const { 0: sign, index } of tex.matchAll(/\\.|[{}]/g)) {
    if (sign === '{') depth++
    if (sign === '}' && --depth === 0) return index + 1
  }
  return tex.length
}

/**
 * Moves the formula's definitions to `macros`. Each becomes a `\def`, which doesn't mind whether KaTeX has that name.
 */
function takeMacros(tex: string, macros: Map<string, string>): string {
  const match = DEFINITION.exec(tex)
  if (!match) return tex
  const [opening, newName, count, name = newName!, pattern] = match
  const parameters = pattern ?? Array.from({ length: Number(count?.[1] ?? 0) }, (_, index) => `#${index + 1}`).join('')
  const rest = tex.slice(match.index + opening.length)
  const length = groupLength(rest)
  macros.set(name, `\\def${name}${parameters}${rest.slice(0, length)}`)
  return tex.slice(0, match.index) + takeMacros(rest.slice(length), macros)
}

/** DEV sets each formula alone, so each brings the macros that it needs. */
function withMacros(tex: string, macros: Map<string, string>): string {
  const needed = new Set(commandsIn(tex))
  for (const name of needed) commandsIn(macros.get(name) ?? '').forEach(inner => needed.add(inner))
  return [...needed].map(name => macros.get(name) ?? '').join('') + tex
}

/** Each formula on one line for DEV's KaTeX, or undefined where KaTeX or our own page can't set it. */
export async function forKatex(formulas: Formula[]): Promise<(string | undefined)[]> {
  const results = await typeset(formulas)
  const macros = new Map<string, string>()
  return numberEquations(formulas).map((numbered, index) => {
    if ('problem' in results[index]!) return undefined
    const line = numbered.replace(/(\\.)|%.*/g, '$1').replace(/\s+/g, ' ')
    const tex = withMacros(takeMacros(line, macros).trimStart(), macros)
    const isUnknown =
      TEMML_ONLY_ENVIRONMENT.test(tex) ||
      commandsIn(tex).some(name => TEMML_ONLY.has(name.slice(1)) && !macros.has(name))
    // DEV keeps the TeX in the page, and would find a mention there.
    return isUnknown || /\B@[\w-]/.test(tex) ? undefined : tex.replace(/\{(?=\{)/g, '{ ')
  })
}
