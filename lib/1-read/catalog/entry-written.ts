import { withoutBlanks } from './blanks.ts'
import { isPlainObject } from './fields.ts'
import { allFields, TOO_DEEP, tooDeepField } from './nesting.ts'
import { quote, type Report } from './problems.ts'

type Plain = Record<string, unknown>

/** A blank one of these is refused, since passing over it could publish what is unfinished. */
const NEVER_BLANK = ['title', 'description', 'body', 'published', 'draft']

/** What was written for an entry, ready for its schema. Undefined if it cannot be read at all. */
export function writtenFields(written: unknown, report: Report): Plain | undefined {
  if (!isPlainObject(written))
    return void report([], `${quote(written)} is not an entry. Write { title: '…', description: '…' }.`)
  const tooDeep = tooDeepField(written)
  if (tooDeep) return void report([tooDeep], TOO_DEEP)

  const fields = withoutBlanks(written)
  for (const name of NEVER_BLANK.filter(name => name in written)) fields[name] = written[name]
  const draft = allFields(written).find(({ name, value }) => name === 'draft' && value === true)
  if (draft && !written.draft) {
    report(
      [...draft.under, 'draft'],
      `This stands inside ${draft.under[0]}, but the entry is a draft all the same. Move it up beside the title.`,
      'warning',
    )
    fields.draft = true
  }
  return fields
}
