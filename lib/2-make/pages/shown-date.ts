import type { ShownDate } from '../content/page-types.ts'

const STYLES = {
  day: { dateStyle: 'long' },
  dayOfYear: { month: 'short', day: 'numeric' },
  month: { year: 'numeric', month: 'long' },
  year: { year: 'numeric' },
} satisfies Record<string, Intl.DateTimeFormatOptions>

const formats = new Map<string, Intl.DateTimeFormat>()

/** The calendar day that the ISO text names, whatever its offset. */
export function shownDate(
  iso: string | undefined,
  lang: string,
  style: keyof typeof STYLES = 'day',
): ShownDate | undefined {
  if (!iso) return undefined
  const key = `${style} ${lang}`
  // The archive's headings are Gregorian years, so the days under them must be of that calendar too.
  const calendar = style === 'dayOfYear' ? 'gregory' : undefined
  // Naming `en` keeps the machine's own locale from standing in for an unknown language.
  if (!formats.has(key))
    formats.set(key, new Intl.DateTimeFormat([lang, 'en'], { ...STYLES[style], calendar, timeZone: 'UTC' }))
  return { iso, label: formats.get(key)!.format(new Date(iso.slice(0, 10))) }
}

/** Undefined for a draft without a date, which the dev server shows. */
export function yearOf(iso: string | undefined): string | undefined {
  return iso?.slice(0, 4)
}

/** When any of these entries last changed, by their own dates. */
export function lastChange(entries: { published?: string; updated?: string }[]): string | undefined {
  return entries
    .flatMap(entry => entry.updated ?? entry.published ?? [])
    .reduce<string | undefined>(
      (latest, date) => (latest && Date.parse(latest) >= Date.parse(date) ? latest : date),
      undefined,
    )
}
