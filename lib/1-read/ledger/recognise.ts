/** Says which record is which entry's, from the entries and the records alone. */
import type { ProjectFiles } from '../catalog/files.ts'
import type { Catalog, Entry } from '../catalog/types.ts'
import { gatherEvidence, isSameDate, type Sides } from './evidence.ts'
import { indexByName, namesOf, newIdsIn } from './names.ts'
import { announceable, type Known, type Present, presentEntries, type Traits } from './traits.ts'
import { type Evidence, hasItsWords, strengthOf, type Verdict, weigh } from './weigh.ts'

/** An entry that may be a known one. */
export interface Unclear {
  id: string
  /** A sentence for the owner. */
  reason: string
  evidence: Evidence
  /** Whether no other entry is more like that record. */
  isClosest: boolean
}

/** An entry that is in neither map is new. */
export interface Recognition<Item> {
  ids: Map<Item, string>
  unclear: Map<Item, Unclear>
}

interface Claim {
  entry: Present
  id: string
  evidence: Evidence
  verdict: Verdict
  strength: number[]
}

function isUnchanged(entry: Present, record: Traits): boolean {
  const isSameText = !entry.text || !record.digest || entry.text.digest === record.digest
  return isSameText && entry.title === record.title && isSameDate(entry, record)
}

/** Nearly every entry is as the last run left it, and needs no weighing. */
function pairUnchanged(namesakes: Sides['namesakes'], known: Known): Map<Present, string> {
  const ids = new Map<Present, string>()
  for (const [entry, named] of namesakes) {
    const unchanged = named.filter(id => isUnchanged(entry, known.get(id)!))
    if (unchanged.length === 1) ids.set(entry, unchanged[0]!)
  }
  // An entry that has moved still matches the record under its earlier name, which another may have now.
  const entriesById = Map.groupBy(ids.keys(), entry => ids.get(entry))
  return new Map([...ids].filter(([, id]) => entriesById.get(id)!.length === 1))
}

function strongestFirst(a: Claim, b: Claim): number {
  const place = a.strength.findIndex((value, index) => value !== b.strength[index])
  return place < 0 ? 0 : b.strength[place]! - a.strength[place]!
}

function claimsOf(sides: Sides): Claim[] {
  const claims: Claim[] = []
  for (const [entry, byId] of gatherEvidence(sides)) {
    for (const [id, evidence] of byId) {
      const verdict = weigh(evidence)
      const recordedAt = Date.parse((sides.known.get(id) as { at?: string }).at ?? '') || 0
      if (verdict.is !== 'other')
        claims.push({ entry, id, evidence, verdict, strength: [...strengthOf(evidence), recordedAt] })
    }
  }
  return claims.sort(strongestFirst)
}

/** Why a claim leaves its entry unclear, given the entry that has a stronger one. Undefined lets the claim drop. */
function reasonFor({ verdict, evidence }: Claim, rival: Present | undefined, isTaken: boolean): string | undefined {
  // The record of an entry that is a draft again, say, is still open to a copy of it.
  if (isTaken && rival!.isOut) {
    const isTwin = verdict.is === 'same' && (evidence.name === 'previousSlugs' || hasItsWords(evidence))
    return isTwin ? `which ${rival!.keys.at(-1)} is like too` : undefined
  }
  return verdict.is === 'unclear' ? verdict.reason : `which ${rival!.keys.at(-1)} is like too`
}

/** Gives each record to its strongest claim, and adds the pairs to `ids`. */
function settle(claims: Claim[], ids: Map<Present, string>, known: Known): Map<Present, Unclear> {
  const closest = new Map([...ids].map(([entry, id]) => [id, entry]))
  const unclear = new Map<Present, Unclear>()
  for (const claim of claims) {
    const { entry, id, evidence, verdict } = claim
    if (ids.has(entry)) continue
    const rival = closest.get(id)
    if (!rival && verdict.is === 'same') {
      closest.set(id, entry)
      ids.set(entry, id)
      unclear.delete(entry)
      continue
    }
    if (!entry.isOut || unclear.has(entry)) continue
    const reason = reasonFor(claim, rival, !!rival && ids.get(rival) === id)
    if (!reason) continue
    if (!rival) closest.set(id, entry)
    unclear.set(entry, {
      id,
      reason: `It may be ${known.get(id)!.keys.at(-1) ?? id}, ${reason}.`,
      evidence,
      isClosest: !rival,
    })
  }
  return unclear
}

function pair(entries: Present[], known: Known): Recognition<Present> {
  const withName = indexByName(known)
  const namesakes = new Map(entries.map(entry => [entry, withName(namesOf(entry))]))
  const ids = pairUnchanged(namesakes, known)
  const openRecords = new Map(known)
  for (const [entry, id] of ids) if (entry.isOut) openRecords.delete(id)
  // An entry that is not out matters only as the keeper of a record, which takes a name.
  const files = new Set([...openRecords.values()].flatMap(({ files = [] }) => files))
  const hasAName = (entry: Present): boolean =>
    namesakes.get(entry)!.length > 0 || !!entry.files?.some(file => files.has(file))
  const openEntries = entries.filter(entry => !ids.has(entry) && (entry.isOut || hasAName(entry)))

  const claims = openEntries.length && openRecords.size ? claimsOf({ known, namesakes, openEntries, openRecords }) : []
  return { ids, unclear: settle(claims, ids, known) }
}

/** A run asks many times, and neither side is ever changed in place. */
const answers = new WeakMap<Known, { entries: object; recognition: Recognition<unknown> }>()

export function recognise<Item>(entries: Map<Item, Present>, known: Known): Recognition<Item> {
  const earlier = answers.get(known)
  if (earlier?.entries === entries) return earlier.recognition as Recognition<Item>

  const { ids, unclear } = pair([...entries.values()], known)
  const recognition: Recognition<Item> = { ids: new Map(), unclear: new Map() }
  for (const [item, entry] of entries) {
    if (ids.has(entry)) recognition.ids.set(item, ids.get(entry)!)
    if (unclear.has(entry)) recognition.unclear.set(item, unclear.get(entry)!)
  }
  answers.set(known, { entries, recognition })
  return recognition
}

/** Gives a function that finds the id of an entry's record, or of the one that it would get. */
export function idsIn<Item>(entries: Map<Item, Present>, known: Known): (item: Item) => string {
  const { ids } = recognise(entries, known)
  const newId = newIdsIn(known)
  return item => ids.get(item) ?? newId(entries.get(item)!)
}

/** The entries to announce that are not known, oldest first, and why some of them would be held. */
export function newEntries(
  { catalog, files }: { catalog: Catalog; files: ProjectFiles },
  known: Known,
): { entries: Entry[]; unclear: Map<Entry, Unclear>; idOf: (entry: Entry) => string } {
  const present = presentEntries(catalog, files)
  const { ids, unclear } = recognise(present, known)
  return { entries: announceable(catalog).filter(entry => !ids.has(entry)), unclear, idOf: idsIn(present, known) }
}
