import { OwnerError } from '../../0-base/cli/errors.ts'
import { annotate } from '../../0-base/cli/github.ts'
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

/**
 * Every error with its place. A warning that is the same in many places stands once, with the first few and a count.
 */
export function formatProblems(problems: Problem[]): string {
  const groups = Map.groupBy(problems, problem => (problem.severity === 'warning' ? problem.message : problem))
  return [...groups.values()]
    .map(group => {
      const { severity, message } = group[0]!
      const places = [...new Set(group.map(placeOf))]
      const label = places.length > 1 ? ` (warning, ${places.length} times)` : ' (warning)'
      const shown =
        places.length > PLACES_SHOWN
          ? [...places.slice(0, PLACES_SHOWN), `and ${places.length - PLACES_SHOWN} more`]
          : places
      return `${shown.join('\n')}${severity === 'warning' ? label : ''}\n  ${message}`
    })
    .join('\n\n')
}

/** Shows problems at their lines, under GitHub Actions. */
export function annotateProblems(problems: Problem[]): void {
  annotate(
    problems.map(({ severity, file, place, message }) => {
      const line = /^line (\d+)$/.exec(place[0] ?? '')?.[1]
      return {
        severity,
        file,
        line: line ? Number(line) : undefined,
        title: place.slice(line ? 1 : 0).join(' › '),
        message,
      }
    }),
  )
}

/** Problems that keep a registry or the settings from being read at all. */
export class UnreadableError extends OwnerError {
  readonly problems: Problem[]

  constructor(problems: Problem[]) {
    super(formatProblems(problems))
    this.problems = problems
  }

  static at(file: string, place: string[], message: string): UnreadableError {
    return new UnreadableError([{ severity: 'error', file, place, message }])
  }
}

/** A value as an error message shows it. */
export function quote(value: unknown): string {
  if (typeof value === 'function') return 'A function'
  const text = typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value)
  return text.length > 80 ? `${text.slice(0, 79)}…` : text
}
