import { wordsFor } from '../../0-base/words/words.ts'
import { entryPlace } from '../../1-read/catalog/entry-place.ts'
import type { Entry, Problem } from '../../1-read/catalog/types.ts'
import { CALLOUT_KINDS } from '../../1-read/markdown/callout-kinds.ts'
import { type Address, htmlAddresses, layoutOf } from '../../1-read/markdown/layout.ts'
import type { NoteWarning } from '../../1-read/markdown/obsidian/writing.ts'
import { type Parsed, parseMarkdown } from '../../1-read/markdown/parser.ts'
import { readMarkdown } from '../../1-read/markdown/read.ts'
import { islandsIn } from '../content/components.ts'
import { htmlBody, joinBodies } from '../content/html-body.ts'
import { siteLink } from '../content/links.ts'
import { markdownBody } from '../content/markdown.ts'
import type { Page } from '../content/page-types.ts'
import type { Body, BodyPlace, FindTarget } from '../content/types.ts'
import { type Cache, kept, type Kept } from '../files/cache.ts'
import type { Attachments } from './attachments.ts'
import { noteTexts } from './notes.ts'
import type { Plan } from './plan.ts'
import { findTargets, type Targets } from './targets.ts'

export interface Text {
  body: Kept<Body | undefined>
  /** The files that it shows as pictures. */
  shown: string[]
  /** The files of the components that run in the browser, if any do. */
  islands?: string[]
  problems: Problem[]
}

/** An entry's Markdown and its `seo.seoContent`, rendered as one body. */
export async function textOf(plan: Plan, entry: Entry, attachments: Attachments, cache: Cache): Promise<Text> {
  const { files, site, paths } = plan
  const text: Text = { body: kept('', async () => undefined), shown: [], problems: [] }
  const place: BodyPlace = { siteUrl: site.url, pageUrl: entry.url, title: entry.title }

  async function follow(addresses: Address[]): Promise<Targets & { find: FindTarget }> {
    const targets = await findTargets(addresses, entry, paths, attachments)
    const { byAddress } = targets
    text.shown.push(...targets.shown)
    return {
      ...targets,
      find: (address, use) =>
        byAddress[`${use} ${address}`] ?? byAddress[`picture ${address}`] ?? { href: siteLink(address, site.url) },
    }
  }

  function report({ file, line, link, message, severity = 'warning' }: NoteWarning): void {
    text.problems.push({ severity, file, place: [`line ${line}`, ...(link ? [link] : [])], message })
  }

  // The plan has refused a body that cannot be read.
  const read = entry.body && !entry.isNuxtContent && readMarkdown(files.read(entry.body), entry.lang, entry)
  if (read && 'source' in read) {
    const note = entry.vault ? noteTexts(plan, entry, cache) : undefined
    const source = note?.page.text ?? read.source
    const words = wordsFor(site, entry.lang)
    const labels = Object.fromEntries(CALLOUT_KINDS.map(kind => [kind, words[kind]]))
    const components = site.hasOwnPages ? {} : plan.components.namedIn(source)
    const parse = (): Parsed => parseMarkdown(source, labels, !!note, components)
    // Rendering uses up the tokens, so a first parse serves one rendering.
    const unused: Parsed[] = []
    const readAddresses = await cache.keep(
      ['addresses', source, String(!!note), JSON.stringify(components)],
      async () => {
        unused.push(parse())
        return layoutOf(unused[0]!).addresses.filter(({ isUnused }) => !isUnused)
      },
    )
    const { byAddress, find, warnings } = await follow(await readAddresses())
    const inputs = ['body', readAddresses.key, JSON.stringify([place, byAddress, labels]), note?.twin.text ?? '']
    const parseTwin = (): Parsed | undefined => note && parseMarkdown(note.twin.text, undefined, false, components)
    const rendered = await cache.keep(inputs, () => markdownBody(unused.pop() ?? parse(), place, find, parseTwin()))
    text.body = kept(rendered.key, async () => (await rendered()).body)
    if (Object.keys(components).length) text.islands = islandsIn((await rendered()).body.html)
    for (const warning of read.warnings) report({ ...warning, file: entry.body! })
    note?.page.warnings.forEach(report)
    for (const warning of [...(await rendered()).warnings, ...warnings]) {
      report({ ...warning, file: entry.body!, ...note?.page.origins[warning.line - 1] })
    }
  }

  const html = entry.seo.seoContent
  if (html) {
    const { byAddress, find, warnings } = await follow(htmlAddresses(html))
    const opening = text.body
    const readBody = await cache.keep(['html', html, opening.key, JSON.stringify([place, byAddress])], async () =>
      htmlBody(html, place, find, await opening()),
    )
    text.body = kept(readBody.key, async () => joinBodies(await opening(), await readBody()))
    for (const { message, severity = 'warning' } of warnings) {
      text.problems.push({ severity, ...entryPlace(entry, files, ['seo', 'seoContent']), message })
    }
  }
  return text
}

/** What a page gains from the components of its text that run in the browser. */
export function withIslands(islands: string[] | undefined): Partial<Pick<Page, 'interactive' | 'islands'>> {
  return islands?.length ? { interactive: true, islands } : {}
}
