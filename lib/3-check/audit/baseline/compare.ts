/** Sorts a report's findings into those that an earlier one had, and those that are new. */
import { withoutStandIn } from '../address.ts'
import {
  type Finding,
  joined,
  kindOf,
  placesOf,
  QUOTED,
  type Report,
  type Rule,
  SEVERITIES,
  spotOf,
} from '../findings.ts'
import { groupBy } from '../group-by.ts'
import type { Baseline } from './stored.ts'

/** One place of an earlier finding. */
interface Earlier {
  place: Finding
  finding: Finding
  /** Its report did not keep this place's own message. */
  isVague: boolean
}

/** A page of a folder and the same page of a live site get one name. */
function pageOf(file: string): string {
  return file
    .replace(/^https?:\/\/[^/]+\/?/, '')
    .replaceAll('\\', '/')
    .replace(/(^|\/)index\.html?$/, '$1')
}

/** A message's first value says what it is about. The others, like lines and counts, change with edits elsewhere. */
function subjectOf({ message }: Finding): string {
  return withoutStandIn(message.match(QUOTED)?.[0] ?? '')
}

/**
 * These judge how a field is written. A title that is edited and still too long has the fault that it had; another dead
 * link is a new one.
 */
const OF_A_FIELD: Rule[] = ['title', 'head', 'address', 'url', 'date', 'recommended']

function fieldOf(place: Finding): string {
  return `${pageOf(place.file)} ${place.rule} ${kindOf(place)} ${spotOf(place.path ?? '')}`
}

function faultOf(place: Finding): string {
  return `${place.rule} ${kindOf(place)} ${subjectOf(place)}`
}

type Key = (place: Finding) => string

/** Pairs places that have the same key, each at most once. A warning that has become an error is new. */
function pair(pairs: Map<Finding, Earlier>, places: Finding[], earlier: Earlier[], keyOf: Key): void {
  const taken = new Set(pairs.values())
  const free = groupBy(
    earlier.filter(old => !taken.has(old)),
    old => keyOf(old.place),
  )
  for (const place of places.filter(place => !pairs.has(place))) {
    const candidates = free.get(keyOf(place)) ?? []
    const index = candidates.findIndex(
      old => SEVERITIES.indexOf(old.place.severity) <= SEVERITIES.indexOf(place.severity),
    )
    if (index !== -1) pairs.set(place, candidates.splice(index, 1)[0]!)
  }
}

/** `files` are this run's pages. `isLookedFor` says whether this run would have reported an earlier place. */
export function compare(
  report: Report,
  files: string[],
  baseline: Baseline,
  isLookedFor: (place: Finding) => boolean,
): Report {
  const earlier = baseline.findings.flatMap(finding =>
    placesOf(finding).map((place, index) => ({ place, finding, isVague: !baseline.files && index > 0 })),
  )
  const current = report.findings.map(placesOf)
  const places = current.flat()
  // Without a list of its pages, a new page can't be told from one that has broken, so none counts as new.
  const pagesBefore = new Set((baseline.files ?? files).map(pageOf))
  const pagesNow = new Set(files.map(pageOf))
  const isOnNewPage = ({ file }: Finding): boolean => pagesNow.has(pageOf(file)) && !pagesBefore.has(pageOf(file))
  const isOnLostPage = ({ place }: Earlier): boolean =>
    pagesBefore.has(pageOf(place.file)) && !pagesNow.has(pageOf(place.file))

  const pairs = new Map<Finding, Earlier>()
  pair(pairs, places, earlier, place => `${pageOf(place.file)} ${faultOf(place)}`)
  pair(
    pairs,
    places.filter(({ rule }) => OF_A_FIELD.includes(rule)),
    earlier,
    fieldOf,
  )
  // An earlier release worded some faults differently.
  if (!baseline.files)
    pair(pairs, places.filter(subjectOf), earlier, place => `${pageOf(place.file)} ${place.rule} ${subjectOf(place)}`)
  pair(
    pairs,
    places,
    earlier.filter(old => old.isVague),
    place => `${pageOf(place.file)} ${place.rule}`,
  )
  // A page that was renamed takes its faults along.
  pair(pairs, places.filter(isOnNewPage), earlier.filter(isOnLostPage), faultOf)

  const [fresh, known]: [Finding[], Finding[]] = [[], []]
  for (const same of current) {
    // A template's known fault is on every page that is added, and is no news there.
    const isKnownTemplate = same.some(place =>
      pairs.get(place)?.finding.also?.some(({ file }) => file !== pairs.get(place)!.finding.file),
    )
    const byAge = groupBy(same, place => pairs.has(place) || (isKnownTemplate && isOnNewPage(place)))
    if (byAge.has(false)) fresh.push(joined(byAge.get(false)!))
    if (byAge.has(true)) known.push(joined(byAge.get(true)!))
  }

  // A site that is down has mended nothing, and nor has a link whose server gave no verdict.
  const unsure = new Set(
    places.filter(({ rule, severity }) => rule === 'external' && severity === 'info').map(subjectOf),
  )
  const wasJudged = (place: Finding): boolean =>
    report.pages > 0 && isLookedFor(place) && !(place.rule === 'external' && unsure.has(subjectOf(place)))
  const paired = new Set(pairs.values())
  const unchecked: Finding[] = []
  let mended = 0
  let mendedPlaces = 0
  for (const same of groupBy(earlier, old => old.finding).values()) {
    const gone = same.filter(old => !paired.has(old)).map(old => old.place)
    const open = gone.filter(place => !wasJudged(place))
    if (open.length) unchecked.push(joined(open))
    else if (gone.length === same.length) mended++
    else mendedPlaces += gone.length
  }
  return { ...report, findings: fresh, baseline: { mended, mendedPlaces, known, unchecked } }
}
