import { parse } from 'csv-parse/sync'
import { messageOf, OwnerError } from '../../../../0-base/cli/errors.ts'
import { decodeText } from '../../../../0-base/text/decode.ts'
import { escapeHtml } from '../../../../0-base/text/escape.ts'
import type { Source } from '../../1-open/source.ts'
import { attribute, elementsIn, hasClass, named, outermostIn, parseFragment, removeAll } from '../../dom.ts'
import { isFalse, isTrue } from '../source/data.ts'
import { type Exported, type ExportedPost, type Platform, WAS_DRAFT } from './posts.ts'

type Row = Record<string, string | undefined>

const HEADER = /^.*\bpost_id\b.*/im

/** The buttons that ask to subscribe, share or comment. */
function isSubstacks(element: Element): boolean {
  if (
    hasClass(
      element,
      /^(?:subscription-widget[\w-]*|image-link-expand|captioned-button-wrap|install-substack-app-embed|poll-embed)$/,
    )
  )
    return true
  const href = hasClass(element, /^button-wrapper$/) ? attribute(elementsIn(element, named('a'))[0], 'href') : ''
  return /\/subscribe\b|[?&]action=share|\/comments\b|^%%/.test(href)
}

/** Some of its widgets are empty, and are drawn from their data. */
function fillWidget(widget: Element): void {
  const data = attribute(widget, 'data-attrs')
  const values = (name: string): string[] =>
    [...data.matchAll(new RegExp(`"${name}":("(?:[^"\\\\]|\\\\.)*")`, 'g'))].map(([, json]) =>
      escapeHtml(JSON.parse(json!)),
    )
  const [url] = [...values('canonical_url'), ...values('url')]
  const [label = url] = [...values('full_text'), ...values('title'), ...values('name')]
  if (hasClass(widget, /gallery/))
    widget.innerHTML = `<figure>${values('src')
      .map(src => `<img src="${src}">`)
      .join('')}<figcaption>${values('caption')[0] ?? ''}</figcaption></figure>`
  else if (hasClass(widget, /^(?:tweet|twitter-embed)$/))
    widget.innerHTML = `<blockquote><p>${label}</p><p>— <a href="${url}">${values('name')[0] ?? url}</a></p></blockquote>`
  else if (label) widget.innerHTML = url ? `<a href="${url}">${label}</a>` : label
}

function whyPrivate({ is_published: isPublished = '', audience = '' }: Row, hasPaywall: boolean): string | undefined {
  if (!isTrue(isPublished)) return isFalse(isPublished) ? WAS_DRAFT : 'posts.csv does not say that it was published'
  if (!audience) return 'posts.csv does not say who could read it'
  return audience.toLowerCase() === 'everyone' && !hasPaywall ? undefined : 'It was for subscribers'
}

function postOf(row: Row, file: string, source: Source): ExportedPost {
  const body = parseFragment(decodeText(source.read(file)))
  const hasPaywall = elementsIn(body, element => hasClass(element, /^paywall(?:-jump)?$/)).length > 0
  removeAll(outermostIn(body, isSubstacks))
  elementsIn(
    body,
    element =>
      element.hasAttribute('data-attrs') &&
      !element.firstChild &&
      element.localName !== 'img' &&
      !hasClass(element, /^latex/),
  ).forEach(fillWidget)
  const slug = row.post_id!.replace(/^\d+\./, '')
  return {
    file,
    slug,
    isPost: row.type !== 'page',
    title: row.title,
    description: row.subtitle,
    published: row.post_date,
    html: (row.podcast_url ? `<audio src="${escapeHtml(row.podcast_url)}"></audio>` : '') + body.innerHTML,
    paths: [`/p/${encodeURIComponent(slug)}`],
    // Its feed gives the post's URL, and the export does not name the host.
    feedId: row.type === 'page' ? undefined : `/p/${encodeURIComponent(slug)}`,
    whyPrivate: whyPrivate(row, hasPaywall),
  }
}

/** Of all the archive's tables, only that of the posts is read. The others name subscribers. */
function read(source: Source, [table]: string[]): Exported {
  // A spreadsheet may have saved it again, with lines above the header and with its own separator.
  const text = decodeText(source.read(table!))
  const { 0: header, index } = HEADER.exec(text)!
  const delimiter = [',', ';', '\t'].find(sign => header.includes(sign))
  const columns = (names: string[]): string[] => names.map(name => name.toLowerCase())
  let rows: Row[]
  try {
    rows = parse(text.slice(index), {
      columns,
      delimiter,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
      trim: true,
    })
  } catch (error) {
    throw new OwnerError(`${table} cannot be read (${messageOf(error)}). Export the blog again.`)
  }
  const fileOf = (row: Row): string => `${table!.replace(/posts\.csv$/, '')}posts/${row.post_id}.html`
  return {
    about: {},
    posts: rows.filter(row => source.has(fileOf(row))).map(row => postOf(row, fileOf(row), source)),
    skipped: rows
      .filter(row => !source.has(fileOf(row)))
      .map(row => ({ source: fileOf(row), reason: 'The export lacks this file. Name its whole zip or folder.' })),
    feeds: ['/feed'],
  }
}

export const substack: Platform = {
  name: 'substack',
  find: source =>
    source.files.filter(file => /(?:^|\/)posts\.csv$/.test(file) && HEADER.test(decodeText(source.read(file)))),
  read,
}
