import type { Problem } from './types.ts'

/** Records a problem at a place below the reporter's own. */
export type Report = (place: PropertyKey[], message: string, severity?: Problem['severity']) => void

export function reporter(problems: Problem[], file: string, ...outer: string[]): Report {
  return (place, message, severity = 'error') => {
    problems.push({ severity, file, place: [...outer, ...place.map(String)], message })
  }
}

const PLACES_SHOWN = 3

function placeOf({ file, place }: Problem): string {
  return [file, ...place].join(' › ')
}

/** Every error with its place. A warning that is the same in many places stands once, with the first few and a count. */
export function formatProblems(problems: Problem[]): string {
  const groups = Map.groupBy(problems, problem => problem.severity === 'warning' ? problem.message : problem)
  return [...groups.values()].map((group) => {
    const { severity, message } = group[0]!
    const places = [...new Set(group.map(placeOf))]
    const label = places.length > 1 ? ` (warning, ${places.length} times)` : ' (warning)'
    const shown = places.length > PLACES_SHOWN ? [...places.slice(0, PLACES_SHOWN), `and ${places.length - PLACES_SHOWN} more`] : places
    return `${shown.join('\n')}${severity === 'warning' ? label : ''}\n  ${message}`
  }).join('\n\n')
}

/** A value as an error message shows it. */
export function quote(value: unknown): string {
  if (typeof value === 'function') return 'A function'
  const text = typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value)
  return text.length > 80 ? `${text.slice(0, 79)}…` : text
}
