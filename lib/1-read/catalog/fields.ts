import type { z } from 'zod'
import { closestWord, didYouMean } from '../../0-base/text/suggest.ts'
import { quote, type Report } from './problems.ts'

type Plain = Record<string, unknown>
type Container = z.ZodArray | z.ZodObject | z.ZodRecord

export function isPlainObject(value: unknown): value is Plain {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)
}

const EXPECTED: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number without quotes',
  int: 'a whole number',
  boolean: 'true or false, without quotes',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
}

function describe(issue: z.core.$ZodRawIssue): string | undefined {
  const value = quote(issue.input)
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined)
        return `This field is missing. Add it as ${EXPECTED[issue.expected] ?? issue.expected}.`
      return `${value} has the wrong type. Write ${EXPECTED[issue.expected] ?? issue.expected}.`
    case 'invalid_value':
      return (
        `${value} is not one of ` +
        `${issue.values.join(', ')}.${didYouMean(String(issue.input), issue.values.map(String))}`
      )
    case 'too_small':
      return issue.origin === 'number'
        ? `${value} is too small. Use ${issue.minimum} or more.`
        : `${value} is empty. Fill it in.`
    case 'too_big':
      return `${value} is too large. Use ${issue.maximum} or less.`
  }
}

/** The object, list or record schema that will read `value`, under any wrappers. */
function containerFor(schema: z.core.$ZodType, value: unknown): Container | undefined {
  // By `type`, since zod's `instanceof` is slow enough to show at 10,000 entries.
  const wrapped = schema as Container | z.ZodOptional | z.ZodPipe | z.ZodUnion
  if (wrapped.type === 'optional') return containerFor(wrapped.def.innerType, value)
  if (wrapped.type === 'pipe') return containerFor(wrapped.in, value)
  if (wrapped.type === 'union') return wrapped.options.map(option => containerFor(option, value)).find(Boolean)
  const fits = Array.isArray(value)
    ? wrapped.type === 'array'
    : isPlainObject(value) && (wrapped.type === 'object' || wrapped.type === 'record')
  return fits ? wrapped : undefined
}

/**
 * Reports unknown fields at any depth and gives a copy without them. A misspelling is an error, since
 * `darft: true` would publish a draft; its value moves to the right name, so that it is checked too.
 */
function withKnownFields(schema: z.core.$ZodType, value: unknown, place: PropertyKey[], report: Report): unknown {
  if (typeof value !== 'object') return value
  const container = containerFor(schema, value)
  if (container?.type === 'array')
    return (value as unknown[]).map((item, index) =>
      withKnownFields(container.element, item, [...place, index], report),
    )
  if (!container || !isPlainObject(value)) return value

  const known: Plain = {}
  for (const [name, item] of Object.entries(value)) {
    if (container.type === 'record') {
      known[name] = withKnownFields(container.valueType, item, [...place, name], report)
      continue
    }
    const { shape } = container
    const field = Object.hasOwn(shape, name)
      ? name
      : closestWord(
          name,
          Object.keys(shape).filter(other => !(other in value)),
        )
    if (!field)
      report([...place, name], `"${name}" is not a field, so it is ignored. Remove it to end this warning.`, 'warning')
    else if (field !== name) report([...place, name], `"${name}" is not a field. Did you mean "${field}"?`)
    if (field && item !== null) known[field] = withKnownFields(shape[field], item, [...place, name], report)
  }
  return known
}

/** Of a union's forms, the one that the owner meant is the one that failed below its top level. */
function failedInside(issue: z.core.$ZodIssue): boolean {
  if (issue.code === 'custom' && issue.params?.isInside) return true
  return (
    issue.path.length > 0 || (issue.code === 'invalid_union' && issue.errors.some(errors => errors.every(failedInside)))
  )
}

function reportIssues(issues: z.core.$ZodIssue[], place: PropertyKey[], report: Report): void {
  for (const issue of issues) {
    const meant = issue.code === 'invalid_union' && issue.errors.find(errors => errors.every(failedInside))
    if (meant) reportIssues(meant, [...place, ...issue.path], report)
    else report([...place, ...issue.path], issue.message)
  }
}

/**
 * Reads each field on its own, so that one bad field hides no problem in another.
 * `failed` names the fields that were reported and left out.
 */
export function readFields<Schema extends z.ZodObject>(
  schema: Schema,
  value: Plain,
  report: Report,
): { fields: Partial<z.output<Schema>>; failed: Set<string> } {
  const known = withKnownFields(schema, value, [], report) as Plain
  const fields: Plain = {}
  const failed = new Set<string>()
  for (const [name, field] of Object.entries<z.ZodType>(schema.shape)) {
    if (known[name] === undefined && field.type === 'optional') continue
    const result = field.safeParse(known[name], { error: describe })
    if (result.success) {
      fields[name] = result.data
    } else {
      failed.add(name)
      reportIssues(result.error.issues, [name], report)
    }
  }
  return { fields: fields as Partial<z.output<Schema>>, failed }
}
