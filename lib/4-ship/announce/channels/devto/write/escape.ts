/**
 * Shows nothing, and outlasts the sanitizer. It parts two signs that DEV would read as one, and is not copied with
 * them.
 */
export const GAP = '<span></span>'
const ZERO_WIDTH_SPACE = '\u200B'

/** Markdown's signs, and what DEV's fixers, its links and its check for scripts look for. */
const SIGNS = new RegExp(
  [
    /[&<>`*[\]|\n\t]/,
    /\\(?![a-z])/,
    /(?<![a-z\d])_/,
    /~(?=~|$)|(?<=^|~)~/,
    /-(?=--)|(?<=^|-)-(?=-)/,
    /:(?=\/\/)|(?<=data|tags):|(?<=www)\.|@(?!\u200B)|(?<=src)=/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
)
const NAMES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' }

/** These count after the sanitizer has decoded every entity: Liquid, and the codes of emoji. */
const OPENS_LIQUID = /\{(?=[{%])/
const OPENS_EMOJI = /:(?=[\w+-]+:)(?!\d\d?:)/
/** The second reading takes a line like `[name]: address` for a link's definition, and drops it. */
const ENDS_LABEL = /\](?=:)/
const NEEDS_GAP = new RegExp(`(?<=${OPENS_LIQUID.source}|${ENDS_LABEL.source}|${OPENS_EMOJI.source})`)
const NEEDS_GAP_IN_CODE = new RegExp(`(?<=${OPENS_LIQUID.source}|${ENDS_LABEL.source})`)

export function entity(sign: string): string {
  return NAMES[sign] ?? `&#${sign.codePointAt(0)};`
}

/** Entities, since a backslash does not hide a sign from DEV's regular expressions, and means nothing inside HTML. */
export function escapeSigns(text: string): string {
  return text.replace(SIGNS, entity)
}

const withoutMentions = (text: string): string => text.replace(/(?<!\w)@(?=[\w-])/g, `@${ZERO_WIDTH_SPACE}`)

/** DEV finds no mention inside a link. */
export function escapeText(text: string, isInLink = false): string {
  const pieces = (isInLink ? text : withoutMentions(text)).split(NEEDS_GAP)
  // DEV puts a Liquid tag before each piece of code, which may come next.
  return pieces.map(escapeSigns).join(GAP) + (text.endsWith('{') ? GAP : '')
}

export function escapeCode(code: string): string {
  return code.split(NEEDS_GAP_IN_CODE).map(escapeSigns).join(GAP)
}

/** For an attribute or a Liquid tag, where no element can stand. */
export function escapeValue(text: string): string {
  const parted = withoutMentions(text.replace(/\s+/g, ' '))
    .split(NEEDS_GAP)
    .join(ZERO_WIDTH_SPACE)
    .replace(/%(?=\})/g, `%${ZERO_WIDTH_SPACE}`)
  return escapeSigns(parted).replaceAll('"', '&quot;')
}

/** Percent signs for whatever would end a link, or reads as Liquid, code or an emoji. */
export function escapeAddress(address: string): string {
  const signs = /[\s"'`()<>[\]{}|\\]|~(?=~)|-(?=--)|(?<=@)_|(?<=[/#].*):(?=[\w+-]+:)(?!\d\d?:)|(?<=data):(?=text)/g
  const [, origin, rest] = /^([a-z]+:\/\/[^/]*)?(.*)$/s.exec(address)!
  const encode = (sign: string): string => Buffer.from(sign).toString('hex').toUpperCase().replace(/../g, '%$&')
  return (origin ?? '').replace(/["'`(){}]|-(?=--)/g, encode) + rest!.replace(signs, encode)
}
