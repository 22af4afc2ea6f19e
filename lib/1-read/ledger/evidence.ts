/** Finds the records that an entry has anything in common with, without comparing every pair. */
import { phrasesOfSample } from './fingerprint.ts'
import { indexBy, nameOfAddress } from './names.ts'
import { compareTitles, plainTitle } from './titles.ts'
import type { Known, Present, Traits } from './traits.ts'
import { type Evidence, SMALL_SAMPLE } from './weigh.ts'

export interface Sides {
  known: Known
  /** Every entry, with the ids of the records that have one of its keys or its address. */
  namesakes: Map<Present, string[]>
  /** The entries and records that are still to be paired. */
  openEntries: Present[]
  openRecords: Known
}

/** What a record's sample says, once the phrases of templates are set aside. */
interface Findings {
  sampled: number
  found: Map<Present, number>
}

const filesOf = ({ files = [], sharedFiles = [] }: Traits): string[] => [...files, ...sharedFiles]
const timeOf = ({ published }: Traits): number => (published ? Date.parse(published) : 0)

/** A record from before version 3 has no date, but its entry was out by the time `at` which it was recorded. */
export function isSameDate(entry: Present, record: Traits & { at?: string }): boolean {
  // Engines read the same day in different zones.
  if ((entry.fromFeed ?? record.fromFeed) && entry.published?.slice(0, 10) === record.published?.slice(0, 10))
    return true
  if (record.addresses || !record.at) return timeOf(entry) === timeOf(record)
  return timeOf(entry) <= Date.parse(record.at)
}

/** A phrase that an entry with another record has too is a template's, though it was not when the sample was made. */
function searchSamples({ namesakes, openEntries, openRecords }: Sides): Map<string, Findings> {
  const samples = new Map([...openRecords].map(([id, { sample }]) => [id, phrasesOfSample(sample)]))
  const holders = new Map([...samples.values()].flat().map(phrase => [phrase, [] as Present[]]))
  const open = new Set(openEntries)
  const searched = holders.size ? [...namesakes.keys()].filter(entry => entry.isOut || open.has(entry)) : []
  for (const entry of searched) for (const phrase of entry.text?.phrases() ?? []) holders.get(phrase)?.push(entry)

  function findingsOf(id: string, sample: number[]): Findings {
    const isAnothers = (entry: Present): boolean => {
      const ids = namesakes.get(entry)!
      return entry.isOut && (!open.has(entry) || (ids.length > 0 && !ids.includes(id)))
    }
    const own = sample.map(phrase => holders.get(phrase)!).filter(entries => !entries.some(isAnothers))
    const found = new Map<Present, number>()
    for (const entry of own.flat()) found.set(entry, (found.get(entry) ?? 0) + 1)
    return { sampled: own.length, found }
  }
  return new Map([...samples].map(([id, sample]) => [id, findingsOf(id, sample)]))
}

/** For each open entry, what it has in common with each record that it may be. */
export function gatherEvidence(sides: Sides): Map<Present, Map<string, Evidence>> {
  const { known, namesakes, openEntries, openRecords } = sides
  const findings = searchSamples(sides)
  const finds = [...findings].flatMap(([id, { found }]) => [...found.keys()].map(entry => ({ id, entry })))
  const findsOf = Map.groupBy(finds, ({ entry }) => entry)
  const titles = Map.groupBy(known.values(), ({ title }) => plainTitle(title))
  const withFile = indexBy(openRecords, ({ files = [] }) => files)
  const withTitle = indexBy(openRecords, ({ title }) => [plainTitle(title)])
  const withAddress = indexBy(openRecords, ({ keys, addresses }) => addresses?.map(nameOfAddress) ?? keys)
  // Only its title can lead to a record that is gone and has few words of its own, or is compared with a summary.
  const stillNamed = new Set([...namesakes.values()].flat())
  const gone = [...openRecords].filter(([id]) => !stillNamed.has(id))
  const wordless = gone.filter(
    ([id, { fromFeed }]) => fromFeed === 'summary' || findings.get(id)!.sampled < SMALL_SAMPLE,
  )

  function evidenceOn(entry: Present): Map<string, Evidence> {
    const bySlug = namesakes.get(entry)!.filter(id => openRecords.has(id))
    const byFile = withFile(entry.files ?? [])
    const byRedirect = withAddress(entry.redirects.map(nameOfAddress))
    const byTitle = withTitle([plainTitle(entry.title)])
    const byText = findsOf.get(entry)?.map(({ id }) => id) ?? []
    const undecided = entry.fromFeed === 'summary' ? gone : wordless
    const byDate = bySlug.length ? [] : undecided.filter(([, record]) => isSameDate(entry, record)).map(([id]) => id)

    function sharedName(id: string, record: Traits, hasItsTitle: boolean): Evidence['name'] {
      if (entry.previousKeys.some(key => key === id || record.keys.includes(key))) return 'previousSlugs'
      if (bySlug.includes(id)) return 'slug'
      // A file that several entries share says nothing alone.
      if (byFile.includes(id) || (hasItsTitle && filesOf(entry).some(file => filesOf(record).includes(file))))
        return 'file'
      return byRedirect.includes(id) ? 'redirect' : 'none'
    }

    function compare(id: string): Evidence {
      const record = openRecords.get(id)!
      const { sampled, found } = findings.get(id)!
      const title =
        record.title === undefined && bySlug.includes(id) ? 'same' : compareTitles(record.title, entry.title)
      const text = entry.text && {
        isSame: entry.text.digest === record.digest,
        phrases: found.has(entry) ? entry.text.phrases().length : 0,
        sampled,
        found: found.get(entry) ?? 0,
      }
      return {
        name: sharedName(id, record, title === 'same'),
        title,
        isSeries: titles.get(plainTitle(record.title))!.length > 1,
        isSameDate: isSameDate(entry, record),
        isSameMoment: !!entry.published && timeOf(entry) === timeOf(record),
        isOfFeed: !!(entry.fromFeed ?? record.fromFeed),
        isSummary: entry.fromFeed === 'summary' || record.fromFeed === 'summary',
        text: record.digest ? text : undefined,
      }
    }
    const ids = new Set([bySlug, byFile, byRedirect, byTitle, byText, byDate].flat())
    return new Map([...ids].map(id => [id, compare(id)]))
  }
  return new Map(openEntries.map(entry => [entry, evidenceOn(entry)]))
}
