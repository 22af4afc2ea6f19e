import { either, error, type Finding, info, quote, type Rule, warning } from '../findings.ts'
import { type Entity, type Graph, labelOf, linked, placeOf, textOf } from '../graph.ts'
import type { Page } from '../page.ts'
import { parseIsoDate } from './dates.ts'
import { type Feature, FEATURES } from './google-features.ts'

const SOURCES = 'https://developers.google.com/search/docs/appearance/structured-data/'
const LONGEST_HEADLINE = 110
/** An error of these kinds within a node costs it its rich result. */
const DISQUALIFYING: Rule[] = ['required', 'value-type', 'date', 'url', 'rating', 'breadcrumb', 'visible-text']

function candidates(graph: Graph): { entity: Entity, feature: Feature }[] {
  return graph.entities.filter(entity => entity.isSubject).flatMap(entity => FEATURES
    .filter(({ type, except }) => entity.kinds.has(type) && !except?.some(kind => entity.kinds.has(kind)))
    .map(feature => ({ entity, feature })))
}

/** Those of the wanted properties that are missing, in words. */
function missing(graph: Graph, entity: Entity, wanted: string[] = []): string[] {
  return wanted.flatMap((path) => {
    const [names, outer] = path.split('.').reverse() as [string, string?]
    const holders = outer ? linked(graph, entity, outer).filter(holder => holder.descriptions.length) : [entity]
    const choices = names.split('|')
    const isMissing = holders.some(holder => !choices.some(name => holder.properties.has(name)))
    return isMissing ? [outer ? `${outer}.${choices[0]}` : either(choices)] : []
  })
}

function isListed(entity: Entity, { listedTypes, type }: Feature): boolean {
  return !listedTypes || listedTypes.some(listed => listed === type ? entity.types.includes(listed) : entity.kinds.has(listed))
}

function* checkFeature(graph: Graph, entity: Entity, feature: Feature): Generator<Finding> {
  const [label, { place }, see] = [labelOf(entity), entity, `See ${SOURCES}${feature.source}`]
  for (const name of missing(graph, entity, feature.required)) yield error('required', place, `${label} has no ${name}, which Google requires.`, `Add it. ${see}`)
  for (const name of missing(graph, entity, feature.recommended)) yield warning('recommended', place, `${label} has no ${name}, which Google recommends.`, `Add it. ${see}`)
  const optional = missing(graph, entity, feature.optional)
  if (optional.length) yield info('recommended', place, `${label} could also have: ${optional.join('; ')}.`, `Add those that apply. ${see}`)
  for (const name of missing(graph, entity, feature.forEligibility)) {
    yield info('required', place, `${label} is valid, but without ${name} it is not eligible for the ${feature.name} rich result.`, `Add one only if it is real and the page shows it. ${see}`)
  }
  if (!isListed(entity, feature)) {
    yield warning('recommended', place, `Google does not list ${label} alone for the ${feature.name} rich result.`, `Write "@type": ["${label}", "${feature.type}"]. ${see}`)
  }
}

function* checkWording(entity: Entity): Generator<Finding> {
  const length = [...textOf(entity, 'headline') ?? ''].length
  if (length > LONGEST_HEADLINE) {
    yield warning('recommended', placeOf(entity, 'headline'), `headline has ${length} characters; results may cut one of more than ${LONGEST_HEADLINE}.`, 'Shorten it.')
  }
  for (const property of ['datePublished', 'dateModified', 'uploadDate']) {
    const text = textOf(entity, property)
    const date = text && parseIsoDate(text)
    if (date && date.instant === undefined) {
      yield warning('recommended', placeOf(entity, property), `${property} ${quote(text)} has no time zone, so Google assumes its own.`, 'Write it like 2026-03-20T09:00:00+01:00.')
    }
  }
}

export function* checkRichResults({ graph }: Page): Generator<Finding> {
  for (const { entity, feature } of candidates(graph)) {
    yield* checkFeature(graph, entity, feature)
    if (feature.type === 'Article' || feature.type === 'VideoObject') yield* checkWording(entity)
  }
}

/** The rich results that a page qualifies for, given its findings. Whether one is shown is up to Google. */
export function richResultsOf({ graph, noindex, isRedirect }: Page, findings: Finding[]): string[] {
  const errors = findings.filter(({ severity }) => severity === 'error')
  if (noindex || isRedirect || errors.some(({ rule }) => rule === 'context')) return []
  const spot = ({ line, column }: { line?: number, column?: number }): string => `${line}:${column}`
  const faults = new Set(errors.filter(({ rule }) => DISQUALIFYING.includes(rule)).map(spot))
  // Of what a node holds, follow only its own parts: a fault in its publisher or page is not its own.
  const isFaulty = (entity: Entity, seen: Set<Entity>): boolean => faults.has(spot(entity.place))
    || [...entity.properties.values()].flat().some(({ place, node }) => {
      const part = node && graph.entityOf(node)
      return faults.has(spot(place)) || (!!part && !part.isSubject && !seen.has(part) && isFaulty(part, seen.add(part)))
    })
  const isEligible = (entity: Entity, feature: Feature): boolean => !feature.retired && isListed(entity, feature)
    && !missing(graph, entity, feature.forEligibility).length
    && (feature.type !== 'BreadcrumbList' || linked(graph, entity, 'itemListElement').length > 1)
    && !(faults.size && isFaulty(entity, new Set()))
  return [...new Set(candidates(graph).filter(({ entity, feature }) => isEligible(entity, feature)).map(({ feature }) => feature.name))]
}
