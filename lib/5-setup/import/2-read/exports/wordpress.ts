import { type Element, isTag } from 'domhandler'
import { DomUtils, parseDocument } from 'htmlparser2'
import { DateTime } from 'luxon'
import { OwnerError } from '../../../../0-base/cli/errors.ts'
import { decodeText } from '../../../../0-base/text/decode.ts'
import { decodePath } from '../../../../1-read/catalog/url.ts'
import type { Source } from '../../1-open/source.ts'
import { type Exported, type ExportedPost, type Platform, WAS_DRAFT } from './posts.ts'
import { type Attachment, wordpressHtml } from './wordpress-html.ts'

const WHY_PRIVATE: Record<string, string> = {
  draft: WAS_DRAFT,
  pending: 'It was waiting for review',
  private: 'It was private',
}
/** What membership plugins put on a post, or around a part of it. */
const MEMBERS_META =
  /^_?(?:jetpack_newsletter_access|members_access_role|is_paid|rcp_(?:access_level|subscription_level)|wpmem_block|wc_memberships_force_private|patreon-level)$/
const MEMBERS_PART =
  /<!-- wp:(?:jetpack\/paywall|premium-content\/)|\[(?:restrict|members?_?(?:only|access|logged_in)?|membership|private|mepr-(?:active|show)|s2If|swpm_protected)[\s\]]/
/** These hold the site's look, or what visitors sent. */
const NO_TEXT =
  /^(?:attachment|nav_menu_item|revision|wp_\w+|custom_css|customize_changeset|oembed_cache|feedback|user_request|acf-[\w-]+)$/

const childrenOf = (parent: Element, name: string): Element[] =>
  parent.children.filter(isTag).filter(child => child.name === name)
const textAt = (parent: Element, name: string): string =>
  DomUtils.textContent(childrenOf(parent, name).slice(0, 1)).trim()
const metaOf = (item: Element): Map<string, string> =>
  new Map(childrenOf(item, 'wp:postmeta').map(meta => [textAt(meta, 'wp:meta_key'), textAt(meta, 'wp:meta_value')]))

/** Real exports are often not well-formed, so they are read leniently. One that is cut short is refused. */
function channelOf(source: Source, file: string): Element {
  const text = decodeText(source.read(file))
  const [channel] = DomUtils.getElementsByTagName('channel', parseDocument(text, { xmlMode: true }), true, 1)
  if (!channel || !text.includes('</channel>'))
    throw new OwnerError(`${file} ends before its last post, as when a download is cut short. Export the blog again.`)
  return channel
}

/** WordPress gives the blog's own clock and UTC, and so the offset. */
function dateOf(item: Element, name: string): string | undefined {
  const [local, utc] = [name, `${name}_gmt`].map(key => DateTime.fromSQL(textAt(item, key), { zone: 'utc' })) as [
    DateTime,
    DateTime,
  ]
  const offset = local.isValid && utc.isValid ? local.diff(utc).as('minutes') : 0
  return (
    (utc.isValid ? utc.toUTC(Math.abs(offset) <= 14 * 60 && offset % 15 === 0 ? offset : 0) : local).toISO() ??
    undefined
  )
}

function whyPrivate(item: Element, html: string): string | undefined {
  const status = textAt(item, 'wp:status')
  if (status !== 'publish' && status !== 'future') return WHY_PRIVATE[status] ?? `Its status was "${status}"`
  if (textAt(item, 'wp:post_password')) return 'It had a password'
  const isRestricted = [...metaOf(item)].some(
    ([key, value]) => MEMBERS_META.test(key) && !/^(?:|0|no|any|everybody)$/.test(value),
  )
  return isRestricted || MEMBERS_PART.test(html) ? 'It was for members, or a part of it was' : undefined
}

function read(source: Source, files: string[]): Exported {
  const channels = files.map(file => channelOf(source, file))
  const all = (name: string): Element[] => channels.flatMap(channel => childrenOf(channel, name))
  const items = [
    ...new Map(
      all('item').map(item => [
        `${textAt(item, 'wp:post_id')} ${textAt(item, 'wp:post_type')} ${textAt(item, 'title')}`,
        item,
      ]),
    ).values(),
  ]
  const ofType = Map.groupBy(items, item => textAt(item, 'wp:post_type'))
  const url = textAt(channels[0]!, 'wp:base_blog_url') || textAt(channels[0]!, 'link')
  const base = URL.parse(url)?.pathname.replace(/\/$/, '') ?? ''
  const names = new Map(
    all('wp:author').map(author => [textAt(author, 'wp:author_login'), textAt(author, 'wp:author_display_name')]),
  )
  const attachments = new Map<string, Attachment>(
    ofType.get('attachment')?.map(item => [
      textAt(item, 'wp:post_id'),
      {
        url: textAt(item, 'wp:attachment_url') || textAt(item, 'guid'),
        alt: metaOf(item).get('_wp_attachment_image_alt') ?? '',
        caption: textAt(item, 'excerpt:encoded'),
        parent: textAt(item, 'wp:post_parent'),
      },
    ]),
  )
  const patterns = new Map(
    ofType.get('wp_block')?.map(item => {
      const text = textAt(item, 'content:encoded')
      return [textAt(item, 'wp:post_id'), whyPrivate(item, text) ? undefined : text]
    }),
  )
  const topics = new Map<string, string>()

  function postOf(item: Element): ExportedPost {
    const [id, slug, written] = ['wp:post_id', 'wp:post_name', 'content:encoded'].map(name => textAt(item, name)) as [
      string,
      string,
      string,
    ]
    const isPost = textAt(item, 'wp:post_type') === 'post'
    const meta = metaOf(item)
    const labels = (domain: string, folder: string): string[] =>
      childrenOf(item, 'category').flatMap(topic => {
        if (topic.attribs.domain !== domain || topic.attribs.nicename === 'uncategorized') return []
        topics.set(
          `${folder} ${DomUtils.textContent(topic).trim().toLowerCase()}`,
          `/${folder}/${topic.attribs.nicename}/`,
        )
        return [DomUtils.textContent(topic)]
      })
    const link = URL.parse(textAt(item, 'link'))
    const path =
      link && (link.pathname.startsWith(`${base}/`) ? link.pathname.slice(base.length) : link.pathname) + link.search
    const earlier = childrenOf(item, 'wp:postmeta')
      .filter(one => textAt(one, 'wp:meta_key') === '_wp_old_slug')
      .map(one => textAt(one, 'wp:meta_value'))
    const cover = attachments.get(meta.get('_thumbnail_id') ?? '')
    const author = textAt(item, 'dc:creator')
    return {
      file: `${textAt(item, 'wp:post_type')}/${id || slug}`,
      slug: decodePath(slug),
      isPost,
      title: textAt(item, 'title'),
      description:
        textAt(item, 'excerpt:encoded') ||
        ['_yoast_wpseo_metadesc', 'rank_math_description']
          .map(key => meta.get(key))
          .find(text => text && !text.includes('%')),
      published: dateOf(item, 'wp:post_date') ?? textAt(item, 'pubDate'),
      updated: dateOf(item, 'wp:post_modified'),
      categories: labels('category', 'category'),
      series: labels('series', 'series')[0],
      tags: labels('post_tag', 'tag'),
      authors: [names.get(author) || author],
      cover: cover && { src: cover.url, alt: cover.alt },
      ...wordpressHtml(written, {
        id,
        attachments,
        patterns,
        footnotes: meta.get('footnotes'),
        enclosure: meta.get('enclosure'),
      }),
      paths: [
        ...(path ? [path] : []),
        ...earlier.flatMap(old => (slug && path?.endsWith(`/${slug}/`) ? path.replace(/[^/]+\/$/, `${old}/`) : [])),
        `/?p=${id}`,
        ...(isPost ? [] : [`/?page_id=${id}`]),
      ],
      feedId: isPost ? textAt(item, 'guid') || undefined : undefined,
      whyPrivate: whyPrivate(item, written),
      isScheduled: textAt(item, 'wp:status') === 'future',
    }
  }

  const texts = [...(ofType.get('post') ?? []), ...(ofType.get('page') ?? [])]
  const isDeleted = (item: Element): boolean => /^(?:trash|auto-draft)$/.test(textAt(item, 'wp:status'))
  const others = [...ofType].filter(([type]) => type !== 'post' && type !== 'page' && !NO_TEXT.test(type))
  return {
    about: {
      url,
      name: textAt(channels[0]!, 'title'),
      description: textAt(channels[0]!, 'description'),
      language: textAt(channels[0]!, 'language'),
    },
    posts: texts.filter(item => !isDeleted(item)).map(postOf),
    skipped: [
      ...texts.filter(isDeleted).map(item => ({
        source: `${textAt(item, 'wp:post_type')}/${textAt(item, 'wp:post_id')}`,
        reason: 'It was in the trash.',
      })),
      ...others.map(([type, { length }]) => ({
        source: `${type}/`,
        reason:
          `These ${length} are a plugin's, and neither posts nor pages. ` +
          '--published brings those that the site shows.',
      })),
    ],
    feeds: ['/feed/'],
    topicPath: (kind, name) => topics.get(`${kind === 'tags' ? 'tag' : 'category'} ${name.toLowerCase()}`),
  }
}

export const wordpress: Platform = {
  name: 'wordpress',
  find: source =>
    source.files.filter(
      file =>
        /\.(?:xml|wxr)$/i.test(file) &&
        /wordpress\.org\/export\//.test(decodeText(source.read(file).subarray(0, 20_000))),
    ),
  read,
}
