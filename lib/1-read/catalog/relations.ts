import { didYouMean } from '../../0-base/text/suggest.ts'
import type { ProjectFiles } from './files.ts'
import { pageFile } from './old-paths.ts'
import type { Report } from './problems.ts'
import type { Entry, Topic } from './types.ts'

type ReportFor = (entry: Entry) => Report

function checkPublicPage(entry: Entry, files: ProjectFiles, report: Report): void {
  const file = `public${pageFile(entry.path)}`
  if (files.has(file)) report([], `${entry.path} collides with ${file}. Remove that file, or choose another slug.`)
}

/** A reader would show only one of two items with the same id. */
function checkFeedIds(entries: Entry[], reportFor: ReportFor): void {
  const owners = new Map<string, Entry>()
  for (const entry of entries) {
    const owner = entry.feedId && owners.get(entry.feedId)
    if (owner)
      reportFor(entry)(
        ['feedId'],
        `"${entry.feedId}" is also the feedId of ${owner.key}. Remove it from one of the two.`,
      )
    else if (entry.feedId) owners.set(entry.feedId, entry)
  }
}

function checkAbout(entry: Entry, byKey: Map<string, Entry>, report: Report): void {
  for (const key of entry.about.filter(about => typeof about === 'string')) {
    const software = byKey.get(key)
    if (!software?.application) {
      const keys = [...byKey.values()].filter(other => other.application).map(other => other.key)
      const whole = keys.find(other => other.endsWith(`/${key}`))
      const hint = whole ? ` Did you mean "${whole}"?` : didYouMean(key, keys)
      report(
        ['about'],
        `"${key}" is not a tool or game.${hint} Write a key like tools/my-tool, or { name, url } for outside software.`,
      )
    } else if (software.status !== 'published' && entry.status === 'published') {
      report(['about'], `"${key}" is not published yet, so the page leaves it out until it is.`, 'warning')
    }
  }
}

function checkRelated({ related = [], key: own }: Entry, byKey: Map<string, Entry>, report: Report): void {
  for (const key of related) {
    if (key === own) report(['related'], `"${key}" is this entry. Remove it.`)
    else if (!byKey.has(key))
      report(
        ['related'],
        `"${key}" is not an entry.${didYouMean(key, byKey.keys()) || ' Write a key like tools/my-tool.'}`,
      )
  }
}

/** `Vue` and `vue` are one tag, but `schön` and `schon` are two words with one address. */
function checkTopics(entries: Entry[], reportFor: ReportFor): void {
  const accentsOf = (label: string): string =>
    label
      .normalize('NFD')
      .replace(/[^\p{L}\p{M}]/gu, '')
      .toLowerCase()
      .replace(/\P{M}/gu, '.')
      .replace(/\.+$/, '')
  const first = new Map<string, Topic>()
  for (const entry of entries) {
    for (const topic of [entry.tags, entry.category ?? [], entry.series ?? []].flat()) {
      const other = first.get(topic.path) ?? first.set(topic.path, topic).get(topic.path)!
      if (other.label === topic.label || accentsOf(other.label) === accentsOf(topic.label)) continue
      const message =
        `"${other.label}" and "${topic.label}" share the page ${topic.path}. ` +
        'If they mean the same, spell them alike; if not, rename one.'
      reportFor(entry)(
        [topic === entry.category ? 'category' : topic === entry.series ? 'series' : 'tags'],
        message,
        'warning',
      )
    }
  }
}

function checkTranslations(entries: Entry[], byKey: Map<string, Entry>, reportFor: ReportFor): void {
  const versions = new Map<string, Entry>()
  for (const entry of entries.filter(({ translationOf }) => translationOf)) {
    const report = reportFor(entry)
    const original = byKey.get(`${entry.section}/${entry.translationOf}`)
    if (!original) {
      const slugs = entries.filter(other => other.section === entry.section && other !== entry).map(other => other.slug)
      const hint = didYouMean(entry.translationOf!, slugs) || ' Name the entry that this one translates.'
      report(['translationOf'], `"${entry.translationOf}" is not a slug in this registry.${hint}`)
      continue
    }
    const version = `${original.key} ${entry.lang.toLowerCase()}`
    const twin = original.lang.toLowerCase() === entry.lang.toLowerCase() ? original : versions.get(version)
    if (original.translationOf)
      report(
        ['translationOf'],
        `"${original.slug}" is a translation itself. Name the original, and give that no translationOf.`,
      )
    else if (twin)
      report(['lang'], `"${entry.lang}" is also the language of ${twin.key}. Give each version its own lang.`)
    versions.set(version, entry)
  }
}

/** Checks what entries say about each other. */
export function checkRelations(entries: Entry[], files: ProjectFiles, reportFor: ReportFor): void {
  const byKey = new Map(entries.map(entry => [entry.key, entry]))
  checkFeedIds(entries, reportFor)
  checkTopics(entries, reportFor)
  checkTranslations(entries, byKey, reportFor)
  for (const entry of entries) {
    checkPublicPage(entry, files, reportFor(entry))
    checkAbout(entry, byKey, reportFor(entry))
    checkRelated(entry, byKey, reportFor(entry))
  }
}
