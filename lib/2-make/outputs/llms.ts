import { escapeMarkdown } from '../../0-base/text/escape.ts'
import { besidePage } from '../../1-read/catalog/paths.ts'
import { labelOf } from '../../1-read/catalog/section-words.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { Body } from '../content/types.ts'
import type { OutputFile } from '../files/output.ts'
import { markdownLink, twinOf } from './twin.ts'

const FULL_TEXT_BYTES = 10_000_000

function indexOf(site: Site, entries: Entry[]): string[] {
  return site.sections.flatMap(section => {
    const links = entries
      .filter(entry => entry.section === section.name)
      .map(entry =>
        markdownLink(
          entry.title,
          site.outputs.twins ? urlOf(site, besidePage(entry.path, 'index.md')) : entry.url,
          entry.description,
        ),
      )
    return links.length ? [`## ${escapeMarkdown(labelOf(site, section, site.language))}`, links.join('\n')] : []
  })
}

/** An entry's twin, under both its names. */
export function twinFiles(site: Site, entry: Entry, body: Body | undefined): OutputFile[] {
  const contents = twinOf(site, entry, body)
  return ['index.md', 'llms.txt'].map(name => ({ path: besidePage(entry.path, name), contents }))
}

/** `llms.txt`, and `llms-full.txt` with the newest twins that fit its bound. */
export async function llmsFiles(
  site: Site,
  entries: Entry[],
  bodyOf: (entry: Entry) => Promise<Body | undefined>,
  fullTextBytes = FULL_TEXT_BYTES,
): Promise<OutputFile[]> {
  const opening = [`# ${escapeMarkdown(site.name)}`, `> ${escapeMarkdown(site.description)}`]
  const fullText: string[] = []
  let bytes = 0
  for (const entry of entries) {
    const twin = twinOf(site, entry, await bodyOf(entry))
    bytes += Buffer.byteLength(twin)
    if (bytes > fullTextBytes) break
    fullText.push(twin.trimEnd())
  }
  const cutNote =
    fullText.length < entries.length
      ? [
          `This file holds the newest ${fullText.length} of ${entries.length} entries. ` +
            `${urlOf(site, '/llms.txt')} lists them all.`,
        ]
      : []
  return [
    { path: '/llms.txt', contents: `${[...opening, ...indexOf(site, entries)].join('\n\n')}\n` },
    { path: '/llms-full.txt', contents: `${[...opening, ...cutNote, ...fullText].join('\n\n')}\n` },
  ]
}
