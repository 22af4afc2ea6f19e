import type { JsonMember, JsonValue } from './parse.ts'

export interface Layout {
  /** One level of indentation. Empty minifies. */
  indent: string
  sortKeys: boolean
}

/** By code unit, so the order is the same in every language. Repeated keys keep their order, and so their meaning. */
function byKey(a: JsonMember, b: JsonMember): number {
  return Number(a.key!.name > b.key!.name) - Number(a.key!.name < b.key!.name)
}

export function printJson(value: JsonValue, layout: Layout, depth = 0): string {
  if (typeof value === 'string') return value
  if (!value.members.length) return value.brackets
  const newLine = (level: number): string => layout.indent && `\n${layout.indent.repeat(level)}`
  const colon = layout.indent ? ': ' : ':'
  const members = layout.sortKeys && value.brackets === '{}' ? [...value.members].sort(byKey) : value.members
  const lines = members.map(
    member =>
      newLine(depth + 1) + (member.key ? member.key.source + colon : '') + printJson(member.value, layout, depth + 1),
  )
  return value.brackets[0] + lines.join(',') + newLine(depth) + value.brackets[1]
}
