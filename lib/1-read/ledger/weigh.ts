/** Weighs what an entry and a record have in common. docs/ledger.md has these rules as a table. */
import type { TitleLikeness } from './titles.ts'

/** The share of a record's sample that a text must have to be a light edit of it, and to be like it at all. */
const EDITED = 0.85
const ALIKE = 0.33
/** Fewer phrases may be in another text by chance. */
const FEWEST_FOUND = 4
/** A shorter text, such as "Coming soon", says nothing of which entry it is. */
const FEWEST_PHRASES = 6
/** One edit may take all of a smaller sample. */
export const SMALL_SAMPLE = 8

/** The names that the two can share, the weakest first. `slug` is a key or an address. */
const NAMES = ['none', 'redirect', 'file', 'slug', 'previousSlugs'] as const
const TITLES: TitleLikeness[] = ['different', 'alike', 'same']

export interface Evidence {
  name: (typeof NAMES)[number]
  title: TitleLikeness
  /** Other records have that title too. */
  isSeries: boolean
  /** In a feed, the same day is the same date. */
  isSameDate: boolean
  isSameMoment?: boolean
  /** One of the two was read from a feed, and one may have only a summary. */
  isOfFeed?: boolean
  isSummary?: boolean
  /** Undefined where the record has no fingerprint, or the texts were not read. */
  text?: {
    isSame: boolean
    /** How many phrases the entry has. */
    phrases: number
    /** How many of the record's sample are no template's, and how many of those the entry has. */
    sampled: number
    found: number
  }
}

/** `unclear` holds the entry, for the owner to say. Its reason follows "It may be articles/a, ". */
export type Verdict = { is: 'same' } | { is: 'other' } | { is: 'unclear'; reason: string }

const SAME: Verdict = { is: 'same' }
const OTHER: Verdict = { is: 'other' }
const unclear = (reason: string): Verdict => ({ is: 'unclear', reason })

/** From 0 to 1. What chance could explain is 0. */
function shareKept({ text, isSameDate, name }: Evidence): number {
  if (!text?.found) return 0
  const share = text.found / text.sampled
  const isChance = text.found < FEWEST_FOUND && !isSameDate && name === 'none' && !text.isSame
  return share < ALIKE || isChance ? 0 : share
}

/** Whether the entry has words that were this record's alone. */
export function hasItsWords(evidence: Evidence): boolean {
  return shareKept(evidence) > 0 && evidence.text!.phrases >= FEWEST_PHRASES
}

function atItsAddress(evidence: Evidence): Verdict {
  const { title, isSameDate, text } = evidence
  const hasItsTitle = title !== 'different'
  // A feed's date may move with each edit, and its summary may be written anew.
  if (evidence.isOfFeed && (evidence.isSameMoment || hasItsWords(evidence))) return SAME
  if (!text) return hasItsTitle || isSameDate ? SAME : unclear('which had this address, with another title and date')
  if (text.isSame) return SAME

  const hasItsText = shareKept(evidence) > 0
  const isRewritten = !hasItsText && text.sampled >= SMALL_SAMPLE
  const isRetitled = isRewritten ? title !== 'same' : !hasItsTitle
  const changes = Object.entries({ title: isRetitled, text: !hasItsText, date: !isSameDate })
    .filter(([, hasChanged]) => hasChanged)
    .map(([what]) => what)
  return changes.length < 2 ? SAME : unclear(`which had this address, with another ${changes[0]} and ${changes[1]}`)
}

function inItsFile(evidence: Evidence): Verdict {
  const { title, isSeries, isSameDate, text } = evidence
  const hasItsTitle = title !== 'different' && !isSeries
  if (!text) return hasItsTitle ? SAME : unclear('which had the same file')

  const kept = shareKept(evidence)
  if (text.isSame && (isSameDate || hasItsWords(evidence))) return SAME
  if (hasItsTitle && (text.isSame || (isSameDate && kept))) return SAME
  if (isSameDate && kept >= EDITED) return SAME
  return text.isSame || kept ? unclear('which had the same file and much the same text') : elsewhere(evidence)
}

function elsewhere(evidence: Evidence): Verdict {
  const { name, title, isSeries, isSameDate, text } = evidence
  const hasOwnWords = hasItsWords(evidence)
  if (text?.isSame && title === 'same' && (!isSeries || isSameDate)) return SAME
  if (hasOwnWords && title !== 'different' && (text!.isSame || (isSameDate && shareKept(evidence) >= EDITED)))
    return SAME

  // Another engine gives a post another address, and words its text in its own way.
  if (evidence.isOfFeed && title === 'same' && isSameDate && (text ? hasOwnWords : !isSeries)) return SAME
  if (name === 'redirect') return unclear('whose address redirects to it')
  if (title === 'same' && !isSeries) return unclear('which had the same title')
  if (hasOwnWords) return unclear('which had much the same text')
  const textCannotTell = !text || text.sampled < SMALL_SAMPLE
  return textCannotTell && title !== 'different' && isSameDate ? unclear('which had much the same title') : OTHER
}

export function weigh(all: Evidence): Verdict {
  // Under the same title, a summary's words count for a match and never against one.
  const isMoot = all.isSummary && all.title !== 'different' && !all.text?.isSame && !shareKept(all)
  const evidence = isMoot ? { ...all, text: undefined } : all
  if (evidence.name === 'previousSlugs') return SAME
  if (evidence.name === 'slug') return atItsAddress(evidence)
  return evidence.name === 'file' ? inItsFile(evidence) : elsewhere(evidence)
}

/** Where two entries could be one record, or one entry two: content counts before names. Compare from the left. */
export function strengthOf(evidence: Evidence): number[] {
  const { name, title, isSameDate, text } = evidence
  return [text?.isSame ? 2 : shareKept(evidence), TITLES.indexOf(title), Number(isSameDate), NAMES.indexOf(name)]
}
