import { decodeText } from '../../../../0-base/text/decode.ts'
import { decodePath } from '../../../../1-read/catalog/url.ts'
import type { Source } from '../../1-open/source.ts'
import { attribute, elementsIn, isHeading, lineOf, named, parseHtml, removeAll, withClass } from '../../dom.ts'
import { type Exported, type ExportedPost, type Platform, WAS_DRAFT } from './posts.ts'

/** Medium ends each address with the post's id. */
const ID = /-*[\da-f]{10,14}$/

function postOf(file: string, source: Source): ExportedPost {
  const { body } = parseHtml(decodeText(source.read(file)))
  const all = (name: string): Element[] => elementsIn(body, withClass(new RegExp(`^${name}$`)))
  const text = all('e-content')[0] ?? body
  const [time] = all('dt-published')
  const url = URL.parse(attribute(all('p-canonical')[0], 'href'))
  const name = decodePath(url?.pathname ?? file)
    .split('/')
    .at(-1)!
    .replace(/^(?:draft|[\d-]+)_|\.html$/g, '')
  // The export does not mark a reply to someone else's story. It is a few lines with no heading or picture, and is
  // named after its first words.
  const title = lineOf(all('p-name')[0])
  const isReply =
    !elementsIn(text, element => isHeading(element) || named('img', 'pre', 'iframe')(element)).length &&
    lineOf(text).startsWith(title.replace(/…$/, ''))
  const summary = lineOf(all('p-summary')[0])
  removeAll([
    ...all('graf--title'),
    ...all('graf--subtitle').filter(element => lineOf(element) === summary),
    ...all('section-divider').slice(0, 1),
  ])
  // Its two sizes of heading are h3 and h4.
  const html = text.innerHTML.replace(/<(\/?)h([34])\b/g, (_, slash, level) => `<${slash}h${level - 1}`)
  const isDraft = !time || /(?:^|\/)draft[_-]/.test(file)
  return {
    file,
    slug: name.replace(ID, ''),
    isPost: true,
    title,
    description: lineOf(text).startsWith(summary.replace(/…$/, '')) ? undefined : summary,
    published: attribute(time, 'datetime'),
    tags: all('p-tag').map(lineOf),
    authors: all('p-author').map(lineOf),
    html,
    // On a domain of the blog's own, the post's address is the last part alone.
    paths: url ? [...new Set([url.pathname, url.pathname.replace(/.*\//, '/')])] : [],
    feedId: attribute(time?.parentNode as Element | undefined, 'href') || undefined,
    whyPrivate: isDraft ? WAS_DRAFT : isReply ? 'It looks like a reply to another story' : undefined,
  }
}

/** Of the archive, only the stories are read. The rest is the account's: its sessions, bookmarks and contacts. */
function read(source: Source, files: string[]): Exported {
  return { about: {}, posts: files.map(file => postOf(file, source)), feeds: [] }
}

function isStory(source: Source, file: string): boolean {
  return (
    /^(?:(?:.*\/)?posts\/)?[^/]+\.html$/.test(file) &&
    /data-field="body"[^]*Exported from\s+<a href="https:\/\/medium\.com/.test(source.text(file))
  )
}

export const medium: Platform = {
  name: 'medium',
  find: source => source.files.filter(file => isStory(source, file)),
  read,
}
