import type { Problem } from './types.ts'

/** Records a problem at a place below the reporter's own. */
export type Report = (place: PropertyKey[], message: string, severity?: Problem['severity']) => void

export function reporter(problems: Problem[], file: string, ...outer: string[]): Report {
  return (place, message, severity = 'error') => {
    problems.push({ severity, file, place: [...outer, ...place.map(String)], message })
  }
}

export function formatProblems(problems: Problem[]): string {
  return problems
    .map(({ severity, file, place, message }) =>
      `${[file, ...place].join(' › ')}${severity === 'warning' ? ' (warning)' : ''}\n  ${message}`)
    .join('\n\n')
}

/** A value as an error message shows it. */
export function quote(value: unknown): string {
  if (typeof value === 'function') return 'A function'
  const text = typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value)
  return text.length > 80 ? `${text.slice(0, 79)}…` : text
}
