import { either, error, type Finding, info, quote, type Rule, warning } from '../findings.ts'
import { entitiesOf, type Entity, type Graph, labelOf, linked, placeOf, textOf } from '../graph.ts'
import type { Page } from '../page.ts'
import { parseIsoDate } from './dates.ts'
import { type Feature, FEATURES } from './google-features.ts'

const SOURCES = 'https://developers.google.com/search/docs/appearance/structured-data/'
const LONGEST_HEADLINE = 110
/** An error of these kinds within a node costs it its rich result. */
const DISQUALIFYING: Rule[] = ['required', 'value-type', 'date', 'url', 'rating', 'breadcrumb', 'visible-text']

function candidates(graph: Graph): { entity: Entity, feature: Feature }[] {
  // Whoever a profile is about counts as a part of the profile.
  const profiled = new Set(entitiesOf(graph, 'ProfilePage').flatMap(profile => linked(graph, profile, 'mainEntity')))
  return graph.entities.filter(entity => entity.isSubject && !profiled.has(entity)).flatMap(entity => FEATURES
    .filter(({ type, except }) => entity.kinds.has(type) && !except?.some(kind => entity.kinds.has(kind)))
    .map(feature => ({ entity, feature })))
}

/** Those of the wanted properties that are missing, in words. */
function missing(graph: Graph, entity: Entity, wanted: string[] = []): string[] {
  return wanted.flatMap((path) => {
    const [names, outer] = path.split('.').reverse() as [string, string?]
    const choices = names.split('|')
    const lacks = (holder: Entity): boolean => holder.descriptions.length > 0 && !choices.some(name => holder.properties.has(name))
    // Google takes an author given as text for a name.
    const isMissing = outer ? entity.properties.get(outer)?.some(({ node }) => node ? lacks(graph.entityOf(node)) : outer !== 'author') : lacks(entity)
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
  function isFaulty(subject: Entity): boolean {
    // Only its own parts count: a fault in its publisher or its page is not its own.
    const parts = new Set([subject])
    for (const { place, properties } of parts) {
      const values = [...properties.values()].flat()
      if (faults.has(spot(place)) || values.some(value => faults.has(spot(value.place)))) return true
      values.flatMap(({ node }) => node ? graph.entityOf(node) : []).filter(part => !part.isSubject).forEach(part => parts.add(part))
    }
    return false
  }
  const isEligible = (entity: Entity, feature: Feature): boolean => !feature.retired && isListed(entity, feature)
    && !missing(graph, entity, feature.forEligibility).length
    && (feature.type !== 'BreadcrumbList' || linked(graph, entity, 'itemListElement').length > 1)
    && !(faults.size && isFaulty(entity))
  return [...new Set(candidates(graph).filter(({ entity, feature }) => isEligible(entity, feature)).map(({ feature }) => feature.name))]
}
