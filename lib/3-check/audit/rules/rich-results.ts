import { error, type Finding, info, quote, warning } from '../findings.ts'
import { LONE_PARTS } from '../google/features.ts'
import { appliesTo, type Gap, gapsOf } from '../google/gaps.ts'
import { type Feature, GOOGLE_PAGES } from '../google/types.ts'
import { hasListedType, type Verdict, verdictsOf } from '../google/verdicts.ts'
import { type Entity, labelOf, placeOf, textOf } from '../graph.ts'
import { groupBy } from '../group-by.ts'
import type { Page } from '../page.ts'
import { parseIsoDate } from './dates.ts'

const LONGEST_HEADLINE = 110

type FeatureFacts = Pick<Feature, 'name' | 'source' | 'errors'>

function findingOf(gap: Gap, label: string, { name, source, errors }: FeatureFacts): Finding {
  const { level, place, words, breach } = gap
  const see = `See ${GOOGLE_PAGES}${source}`
  if (level === 'forEligibility') {
    const reason = breach ? `: its ${words} ${breach.found}` : ` without ${words}`
    return info(
      'required',
      place,
      `${label} is not eligible for the ${name} rich result${reason}.`,
      `Add only what is real and what the page shows. ${see}`,
    )
  }
  const verb = level === 'required' ? 'requires' : 'recommends'
  const report = level === 'required' && !gap.isConditional && errors?.includes(gap.path) ? error : warning
  const rule = level === 'required' ? 'required' : 'recommended'
  if (breach)
    return report(
      rule,
      place,
      `${label}'s ${words} ${breach.found}, but Google ${verb} ${breach.wanted}.`,
      `Correct it. ${see}`,
    )
  return report(rule, place, `${label} has no ${words}, which Google ${verb}.`, `Add it. ${see}`)
}

/** `said` keeps two results that ask the same of a node, or many parts that lack the same, from repeating a finding. */
function* findingsOf(entity: Entity, gaps: Gap[], feature: FeatureFacts, said: Set<string>): Generator<Finding> {
  const label = labelOf(entity)
  const optional: string[] = []
  for (const gap of gaps) {
    const key = `${gap.path} ${gap.breach?.wanted ?? ''} ${gap.level === 'optional'}`
    if (gap.level === 'unseen' || said.has(key)) continue
    said.add(key)
    if (gap.level === 'optional') optional.push(gap.words)
    else yield findingOf(gap, label, feature)
  }
  if (optional.length) {
    yield info(
      'recommended',
      entity.place,
      `${label} could also have: ${optional.join('; ')}.`,
      `Add those that apply. See ${GOOGLE_PAGES}${feature.source}`,
    )
  }
}

function* checkWording(entity: Entity): Generator<Finding> {
  const length = [...(textOf(entity, 'headline') ?? '')].length
  if (length > LONGEST_HEADLINE) {
    yield warning(
      'recommended',
      placeOf(entity, 'headline'),
      `headline has ${length} characters; results may cut one of more than ${LONGEST_HEADLINE}.`,
      'Shorten it.',
    )
  }
  for (const property of ['datePublished', 'dateModified', 'uploadDate']) {
    const text = textOf(entity, property)
    const date = text && parseIsoDate(text)
    if (date && date.instant === undefined) {
      yield warning(
        'recommended',
        placeOf(entity, property),
        `${property} ${quote(text)} has no time zone, so Google assumes its own.`,
        'Write it like 2026-03-20T09:00:00+01:00.',
      )
    }
  }
}

function* checkVerdict(verdict: Verdict, said: Set<string>): Generator<Finding> {
  const { entity, feature, gaps } = verdict
  const label = labelOf(entity)
  const see = `See ${GOOGLE_PAGES}${feature.source}`
  yield* findingsOf(entity, gaps, feature, said)
  if (!hasListedType(verdict)) {
    yield warning(
      'recommended',
      entity.place,
      `Google does not list ${label} alone for the ${feature.name} rich result.`,
      `Write "@type": ["${label}", "${feature.types[0]}"]. ${see}`,
    )
  }
  if (feature.onlyIf)
    yield info(
      'support',
      entity.place,
      `${label} is eligible for the ${feature.name} rich result only if ${feature.onlyIf}.`,
      see,
    )
  if (['Article', 'Discussion forum', 'Video'].includes(feature.name)) yield* checkWording(entity)
}

function* checkLonePart({ graph, now }: Page, entity: Entity): Generator<Finding> {
  for (const [source, shapes] of Object.entries(LONE_PARTS)) {
    const shape = shapes.find(shape => appliesTo(graph, entity, shape))
    if (shape) yield* findingsOf(entity, gapsOf(graph, entity, shape, now), { name: source, source }, new Set())
  }
}

export function* checkRichResults(page: Page): Generator<Finding> {
  const byEntity = groupBy(verdictsOf(page.graph, page.now), verdict => verdict.entity)
  for (const verdicts of byEntity.values()) {
    const said = new Set<string>()
    for (const verdict of verdicts) yield* checkVerdict(verdict, said)
  }
  for (const entity of page.graph.entities) {
    if (entity.isSubject && !entity.usedAs.size && !byEntity.has(entity)) yield* checkLonePart(page, entity)
  }
}
