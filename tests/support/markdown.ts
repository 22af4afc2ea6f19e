import { siteLink } from '../../lib/2-make/content/links.ts'
import { parseMarkdown } from '../../lib/1-read/markdown/parser.ts'
import { markdownBody } from '../../lib/2-make/content/markdown.ts'

export const PLACE = {
  siteUrl: 'https://example.com/blog/',
  pageUrl: 'https://example.com/blog/articles/a/',
  title: 'The title',
}

/** A text as a body of a site under `/blog/`. `warnings` are "line: message". */
export async function rendered(source) {
  const { body, warnings } = await markdownBody(parseMarkdown(source), PLACE, address => ({
    href: siteLink(address, PLACE.siteUrl),
  }))
  return { ...body, warnings: warnings.map(({ line, message }) => `${line}: ${message}`) }
}
