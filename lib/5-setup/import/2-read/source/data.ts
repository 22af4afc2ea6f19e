import { isPlainObject } from '../../../../1-read/catalog/fields.ts'
import { readValues } from '../../../../1-read/catalog/folder/front-matter-data.ts'
import { messageOf, OwnerError } from '../../../../0-base/cli/errors.ts'
import { readOwnerText } from '../../../../0-base/text/owner-text.ts'
import { MARKDOWN } from './folders.ts'
import { scriptValues } from './script-values.ts'
import type { Source } from '../../1-open/source.ts'

/** Front matter or settings. Keys are in lower case, and dates are text as they were written. */
export type Data = Record<string, unknown>

function withLowerCaseKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withLowerCaseKeys)
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key.toLowerCase(), withLowerCaseKeys(inner)]))
}

export function asData(values: Record<string, unknown>): Data {
  return withLowerCaseKeys(values) as Data
}

export const SCRIPT_FORMAT = /^(?:[cm]?[jt]s|javascript|node)$/

/** `format` is a file's ending, or what follows the dashes of front matter. Throws if the text cannot be read. */
export function parseData(text: string, format: string): Data {
  if (SCRIPT_FORMAT.test(format)) return asData(scriptValues(text))
  // JSON is YAML too, and some engines read it as that.
  const read = readValues(text, format === 'toml' ? 'toml' : 'yaml', { lenient: true })
  if ('problem' in read) throw new Error(`the fault is on line ${read.line}`)
  return asData(read.data)
}

/**
 * Settings have too few words to show their code page. The language that they state helps, and so do the posts' words.
 */
export function settingsText(source: Source, file: string): string {
  const bytes = source.read(file)
  const language = /^\W*(?:default_?)?(?:lang|locale)\w*\W+([a-z]{2,3})\b/im.exec(bytes.toString('latin1'))?.[1]
  const alone = readOwnerText(bytes, language)
  if ('text' in alone) return alone.text
  const posts = source.files.filter(other => MARKDOWN.test(other)).slice(0, 10)
  const joined = readOwnerText(
    Buffer.concat([bytes, ...posts.flatMap(post => [Buffer.from('\n\f\n'), source.read(post)])]),
    language,
  )
  if ('text' in joined && !joined.invalidByteLine) return joined.text.split('\n\f\n')[0]!
  const inRussian = /\p{sc=Cyrillic}{4}/u.test(posts.map(source.text).join()) ? readOwnerText(bytes, 'ru') : alone
  if ('text' in inRussian) return inRussian.text
  throw new OwnerError(`${file} of the old blog, line ${alone.line}: ${alone.problem}`)
}

/** The first of these files that exists, read as data. */
export function readSettingsFile(source: Source, ...files: string[]): Data {
  const file = files.find(source.has)
  if (!file) return {}
  const text = settingsText(source, file)
  try {
    return parseData(text, file.split('.').at(-1)!)
  } catch (error) {
    throw new OwnerError(
      `${file} of the old blog cannot be read: ${messageOf(error).split('\n')[0]}\nMend it, since the old ` +
        'addresses depend on it.',
    )
  }
}

/** The first value that one of these dotted paths leads to. */
export function valueAt(data: unknown, ...paths: string[]): unknown {
  return paths
    .map(path =>
      path
        .split('.')
        .reduce<unknown>(
          (value, key) => (isPlainObject(value) || Array.isArray(value) ? (value as Data)[key] : undefined),
          data,
        ),
    )
    .find(value => value !== undefined && value !== null && value !== '')
}

export function asText(value: unknown): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined
  return (
    String(value)
      .toWellFormed()
      .replace(/[\s\p{Cc}\uFFFE\uFFFF]+/gu, ' ')
      .trim() || undefined
  )
}

/** The first text that one of these dotted paths leads to, on one line. */
export function textAt(data: unknown, ...paths: string[]): string | undefined {
  return paths.map(path => asText(valueAt(data, path))).find(Boolean)
}

export function listAt(data: unknown, ...paths: string[]): unknown[] {
  return paths.flatMap(path => [valueAt(data, path) ?? []].flat(3))
}

export function textsAt(data: unknown, ...paths: string[]): string[] {
  return listAt(data, ...paths).flatMap(value => asText(value) ?? [])
}

export function isTrue(value: unknown): boolean {
  return /^(?:true|yes|on|1)$/i.test(String(value))
}

export function isFalse(value: unknown): boolean {
  return /^(?:false|no|off)$/i.test(String(value))
}
