/** Which components a text may use, and which it names. */

export const COMPONENTS_FOLDER = 'app/components/content'

export interface TextComponent {
  /** From the project's root. Empty for a tool or game that is not published. */
  file: string
  /** The page of a tool or game. */
  link?: { label: string; url: string }
}

/** By `componentKey`, or for `::entry` by the entry's key. */
export type Components = Record<string, TextComponent>

/** `::my-chart` and `::MyChart` are both `MyChart.vue`, or `my/Chart.vue`. */
export function componentKey(name: string): string {
  return name.toLowerCase().replace(/[-_/]/g, '')
}

/** From the files under `COMPONENTS_FOLDER`. */
export function componentsAmong(files: string[]): Components {
  const nameOf = (file: string): string => file.slice(COMPONENTS_FOLDER.length + 1).replace(/(?:\/index)?\..*/, '')
  return Object.fromEntries(
    files.filter(file => file.endsWith('.vue')).map(file => [componentKey(nameOf(file)), { file }]),
  )
}

const MENTION = /:([a-z][\w-]*)/gi
const ENTRY_KEY = /\bkey\s*[=:]\s*["']?([^\s"'{}]+\/[^\s"'{}]+)/g

/** Those that a text may name. It is quick, and so also finds what only stands in a sample of code. */
export function componentsNamedIn(
  source: string,
  own: Components,
  findEntry: (key: string) => TextComponent | undefined,
): Components {
  const named: Components = {}
  for (const [, name] of Object.keys(own).length ? source.matchAll(MENTION) : []) {
    const key = componentKey(name!)
    if (Object.hasOwn(own, key)) named[key] = own[key]!
  }
  for (const [, key] of source.includes(':entry') ? source.matchAll(ENTRY_KEY) : []) {
    const found = findEntry(key!)
    if (found) named[key!] = found
  }
  return named
}

/** To Nuxt Content, each `::name` is a component, wherever that comes from. */
export function everyComponentIn(source: string): Components {
  return Object.fromEntries(
    Array.from(source.matchAll(/::([a-z][\w-]*)/gi), ([, name]) => [componentKey(name!), { file: '' }]),
  )
}
