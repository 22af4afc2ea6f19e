import type { ShownDate } from '../content/page-types.ts'

const formats = new Map<string, Intl.DateTimeFormat>()

/** The calendar day that the ISO text names, whatever its offset. */
export function shownDate(iso: string | undefined, lang: string): ShownDate | undefined {
  if (!iso) return undefined
  // Naming `en` keeps the machine's own locale from standing in for an unknown language.
  if (!formats.has(lang)) formats.set(lang, new Intl.DateTimeFormat([lang, 'en'], { dateStyle: 'long', timeZone: 'UTC' }))
  return { iso, label: formats.get(lang)!.format(new Date(iso.slice(0, 10))) }
}

/** When any of these entries last changed, by their own dates. */
export function lastChange(entries: { published?: string, updated?: string }[]): string | undefined {
  return entries.flatMap(entry => entry.updated ?? entry.published ?? [])
    .reduce<string | undefined>((latest, date) => latest && Date.parse(latest) >= Date.parse(date) ? latest : date, undefined)
}
