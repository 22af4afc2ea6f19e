import { messageOf, OwnerError } from '../../../../0-base/cli/errors.ts'
import { decodeText } from '../../../../0-base/text/decode.ts'
import { parser } from '../../../../1-read/markdown/parser.ts'
import type { Source } from '../../1-open/source.ts'
import { isTrue, listAt, textAt, valueAt } from '../source/data.ts'
import { editorHtml } from './ghost-editor.ts'
import { type Exported, type ExportedPost, type Platform, WAS_DRAFT } from './posts.ts'

const WHY_PRIVATE: Record<string, string> = { draft: WAS_DRAFT, sent: 'It was only sent by e-mail' }
/** A card that not every visitor saw, in a post's HTML or in its editor's format. */
const GATED_PART = /kg-gated-block:begin|"(?:nonMember|showOnWeb)":\s*false/
/** Ghost writes this for the site's own address. */
const OWN_URL = /__GHOST_URL__/g

function tablesOf(source: Source, file: string): unknown {
  try {
    const json = JSON.parse(decodeText(source.read(file)))
    return valueAt(json, 'db.0.data', 'data') ?? json
  } catch (error) {
    throw new OwnerError(`${file} cannot be read as JSON (${messageOf(error).slice(0, 80)}). Export the blog again.`)
  }
}

/** Early versions count milliseconds. */
function dateAt(row: unknown, name: string): string | undefined {
  const value = valueAt(row, name)
  return typeof value === 'number' ? new Date(value).toISOString() : textAt(row, name)
}

function read(source: Source, files: string[]): Exported {
  const exports = files.map(file => tablesOf(source, file))
  const rows = (table: string): unknown[] => exports.flatMap(tables => listAt(tables, table))
  const byId = (table: string, key = 'id'): Map<string | undefined, unknown> =>
    new Map(rows(table).map(row => [textAt(row, key), row]))
  const [tags, users, metas, settings] = [
    byId('tags'),
    byId('users'),
    byId('posts_meta', 'post_id'),
    byId('settings', 'key'),
  ]
  const setting = (...keys: string[]): string | undefined =>
    keys.map(key => textAt(settings.get(key), 'value')).find(Boolean)
  const joins = (table: string): Map<string | undefined, unknown[]> =>
    Map.groupBy(
      rows(table).sort((a, b) => Number(valueAt(a, 'sort_order') ?? 0) - Number(valueAt(b, 'sort_order') ?? 0)),
      row => textAt(row, 'post_id'),
    )
  const [tagsOf, authorsOf] = [joins('posts_tags'), joins('posts_authors')]

  function whyPrivate(post: unknown): string | undefined {
    const status = textAt(post, 'status')?.toLowerCase() ?? 'draft'
    if (status !== 'published' && status !== 'scheduled') return WHY_PRIVATE[status] ?? `Its status was "${status}"`
    if ((textAt(post, 'visibility') ?? 'public') !== 'public') return 'It was for members'
    if (isTrue(valueAt(metas.get(textAt(post, 'id')), 'email_only'))) return WHY_PRIVATE.sent
    if (GATED_PART.test(String(valueAt(post, 'html') ?? valueAt(post, 'lexical'))))
      return 'A part of it was for members'
    return isTrue(setting('is_private', 'isPrivate')) ? 'The whole site had a password' : undefined
  }

  function postOf(post: unknown): ExportedPost {
    const [id, slug = ''] = [textAt(post, 'id'), textAt(post, 'slug')]
    const isPost = textAt(post, 'type') !== 'page' && !isTrue(valueAt(post, 'page'))
    const published = dateAt(post, 'published_at')
    const [html, markdown] = [valueAt(post, 'html'), valueAt(post, 'markdown')]
    const text =
      typeof html === 'string'
        ? { html }
        : typeof markdown === 'string'
          ? { html: parser.render(markdown, { warnings: [] }) }
          : editorHtml(post)
    const ownTags = [...(tagsOf.get(id)?.map(row => tags.get(textAt(row, 'tag_id'))) ?? []), ...listAt(post, 'tags')]
    const authors = (authorsOf.get(id) ?? [post]).map(row => users.get(textAt(row, 'author_id')))
    const [year, month, day] = published?.split(/[-T ]/) ?? []
    const parts: Record<string, string | undefined> = { year, month, day, slug, id }
    const path = ((isPost && setting('permalinks')) || '/:slug/').replace(/:(\w+)/g, (_, name) => parts[name] ?? '')
    const cover = textAt(post, 'feature_image', 'image')?.replace(OWN_URL, '')
    return {
      ...text,
      html: text.html.replace(OWN_URL, ''),
      file: `${isPost ? 'post' : 'page'}/${slug || id}`,
      slug,
      isPost,
      title: textAt(post, 'title'),
      description: textAt(post, 'custom_excerpt', 'meta_description') ?? textAt(metas.get(id), 'meta_description'),
      published,
      updated: dateAt(post, 'updated_at'),
      // A tag that starts with # is the editors' own.
      tags: ownTags
        .filter(tag => textAt(tag, 'visibility') !== 'internal')
        .flatMap(tag => textAt(tag, 'name') ?? [])
        .filter(name => !name.startsWith('#')),
      authors: [...authors, ...listAt(post, 'authors')].map(author => textAt(author, 'name')),
      cover: cover ? { src: cover, alt: textAt(metas.get(id), 'feature_image_alt') } : undefined,
      canonical: textAt(post, 'canonical_url'),
      paths: slug ? [path] : [],
      // Before 1.0, when ids were numbers, the feed gave the uuid.
      feedId: isPost ? textAt(post, /^\d{1,9}$/.test(id ?? '') ? 'uuid' : 'id') : undefined,
      whyPrivate: whyPrivate(post),
      isScheduled: textAt(post, 'status')?.toLowerCase() === 'scheduled',
    }
  }

  const slugs = new Map([...tags.values()].map(tag => [textAt(tag, 'name')?.toLowerCase(), textAt(tag, 'slug')]))
  return {
    about: {
      name: setting('title'),
      description: setting('description'),
      language: setting('locale', 'lang', 'default_locale', 'defaultLang'),
      timeZone: setting('timezone', 'active_timezone'),
    },
    posts: [
      ...new Map(
        rows('posts')
          .map(postOf)
          .map(post => [post.file, post]),
      ).values(),
    ],
    feeds: ['/rss/'],
    topicPath: (_, name) => slugs.get(name.toLowerCase()) && `/tag/${slugs.get(name.toLowerCase())}/`,
  }
}

function isExport(source: Source, file: string): boolean {
  if (!/^(?:[^/]+\/){0,2}[^/]+\.json$/i.test(file)) return false
  const text = decodeText(source.read(file))
  return /"posts"\s*:\s*\[/.test(text) && /"(?:mobiledoc|lexical|exported_on|posts_tags|published_at)"\s*:/.test(text)
}

export const ghost: Platform = {
  name: 'ghost',
  find: source => source.files.filter(file => isExport(source, file)),
  read,
}
