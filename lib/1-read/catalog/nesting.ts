import { isPlainObject } from './fields.ts'

/** No entry needs a quarter of this, and every step after the check may call itself for each level. */
const MAX_DEPTH = 64

export const TOO_DEEP = `This value holds itself, or is nested more than ${MAX_DEPTH} levels deep. Write it out plainly.`

function isContainer(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value)
}

function exceeds(value: unknown, levels: number): boolean {
  return isContainer(value) && (levels === 0 || Object.values(value).some(inner => exceeds(inner, levels - 1)))
}

/** The name of the first field that holds itself, or is too deep to be read. */
export function tooDeepField(fields: object): string | undefined {
  return Object.entries(fields).find(([, value]) => exceeds(value, MAX_DEPTH))?.[0]
}

export interface FoundField {
  /** The fields around it, outermost first. Empty at the top. */
  under: string[]
  name: string
  value: unknown
}

/** Every field at any depth, in lists too. */
export function allFields(fields: object, under: string[] = []): FoundField[] {
  return Object.entries(fields).flatMap(([name, value]) => [
    ...(Array.isArray(fields) ? [] : [{ under, name, value }]),
    ...(isContainer(value) ? allFields(value, [...under, name]) : []),
  ])
}
