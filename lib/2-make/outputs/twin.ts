import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { Body } from '../content/types.ts'
import { escapeMarkdown } from '../../0-base/text/escape.ts'
import { wordsFor } from '../../0-base/words/words.ts'

export function markdownLink(label: string, url: string, note?: string): string {
  return (
    '- ' +
    `[${escapeMarkdown(label)}](${url.replaceAll('(', '%28').replaceAll(')', '%29')})${note ? `: ${escapeMarkdown(note)}` : ''}`
  )
}

/** A JSON value is valid YAML, and needs no thought about colons or quotes. */
function frontMatter(entry: Entry): string {
  const { title, description, url, canonical, published, updated, lang, category, authors, tags } = entry
  const values = {
    title,
    description,
    url,
    canonical,
    published,
    updated,
    lang,
    category: category?.label,
    authors: authors.map(author => author.name),
    tags: tags.map(tag => tag.label),
  }
  return [
    '---',
    ...Object.entries(values)
      .filter(([, value]) => value)
      .map(([name, value]) => `${name}: ${JSON.stringify(value)}`),
    '---',
  ].join('\n')
}

function section(heading: string, blocks: string[], between: string): string[] {
  return blocks.length ? [`## ${escapeMarkdown(heading)}`, blocks.join(between)] : []
}

/** The entry as Markdown, for language models and for people who want the text. */
export function twinOf(site: Site, entry: Entry, body: Body | undefined): string {
  const words = wordsFor(site, entry.lang)
  const bullets = (texts: string[]): string[] => texts.map(text => `- ${escapeMarkdown(text)}`)
  const blocks = [
    frontMatter(entry),
    `# ${escapeMarkdown(entry.title)}`,
    entry.hasLead && escapeMarkdown(entry.description),
    // Not a heading, since the text that follows would fall under it.
    ...(entry.takeaways.length ? [`**${escapeMarkdown(words.takeaways)}**`, bullets(entry.takeaways).join('\n')] : []),
    body?.markdown,
    ...section(words.features, bullets(entry.application?.features ?? []), '\n'),
    ...section(
      words.links,
      entry.links.map(link => markdownLink(link.title, urlOf(site, link.url), link.description)),
      '\n',
    ),
    ...section(
      words.faq,
      entry.faq.flatMap(({ question, answer }) => [
        `### ${escapeMarkdown(question)}`,
        ...answer.split(/\n\s*\n/).map(escapeMarkdown),
      ]),
      '\n\n',
    ),
  ]
  return `${blocks.filter(Boolean).join('\n\n')}\n`
}
