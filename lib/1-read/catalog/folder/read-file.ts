import { posix } from 'node:path'
import { readOwnerText } from '../../../0-base/text/owner-text.ts'
import { findFrontMatter } from '../../markdown/front-matter.ts'
import { quote, type Report } from '../problems.ts'
import { type FileContext, fileFields } from './file-fields.ts'
import { nameInFolder, slugFrom } from './file-slug.ts'
import { type Data, readData } from './front-matter-data.ts'
import { withoutLanguage, withoutLanguageEnding } from './language-marks.ts'
import { contentPermalink, contentSlug, takenFrom } from './nuxt-content.ts'
import { type Hold, holdIn, holdInText, saysPublic } from './privacy.ts'
import type { PrivatePlaces } from './private-places.ts'
import { misspelt, writtenNames } from './spellings.ts'
import { headingOf, titleFromName } from './title.ts'

/** A file, as the entry that a registry would hold. */
export interface FileEntry {
  slug: string
  /** The slug is the front matter's, and not made from the file's name. */
  statesSlug?: boolean
  /** Undefined if the file cannot be read. */
  fields?: Data
  aliases?: string[]
  /** Why it is a draft, if it is one. */
  hold?: Hold
  /** It is a draft, and perhaps never meant as an entry, so no fault of it stops a build. */
  isNote: boolean
}

const NO_FRONT_MATTER =
  'It has no front matter, so it is a draft. To publish it, start it with its fields between two lines of ---. ' +
  'With draft: true among them, this warning ends.'
const NO_DATE =
  'It has no date, so it is a draft. Add one like date: 2026-03-20 to publish it, or draft: true to end this warning.'

function checkSpelling(data: Data, report: Report): void {
  for (const name of Object.keys(data)) {
    const meant = misspelt(name)
    if (meant && !(meant in data)) report([name], `"${name}" is not a field. Did you mean "${meant}"?`)
  }
}

function hasMisspeltDate(data: Data): boolean {
  return Object.keys(data).some(name => writtenNames({ [misspelt(name) ?? '']: data[name] }).has('published'))
}

/** To YAML, the rest of `title: Fixing bug #12` is a comment. */
function checkCutOff(written: string, report: Report): void {
  for (const [, name, rest] of written.matchAll(/^(title|description|summary): +(?:[^\s"'|>#].*? )?(#\S.*)/gim)) {
    report(
      [name!],
      `YAML takes ${quote(rest)} for a comment, so it is left out. Put the whole value in quotes.`,
      'warning',
    )
  }
  // An error, since the lost tag may be #private.
  const [, name, tag] = /^(tags?): *(?:\n(?: *- .*\n)*? *- +)?(#\S+)/im.exec(written) ?? []
  if (name) report([name], `YAML takes ${quote(tag)} for a comment. Write tags without the #, like tags: [one, two].`)
}

const contentFields: typeof fileFields = (data, titleOf, context) => {
  const { fields } = fileFields(takenFrom(data), titleOf, { ...context, report() {} })
  return {
    fields: { ...fields, permalink: contentPermalink(data, context) },
    slug: contentSlug(context.file, context.folder),
  }
}

export function readFile(context: FileContext, places: PrivatePlaces): FileEntry {
  const { file, folder, files, settings, report } = context
  const name = nameInFolder(file, folder)
  const bytes = files.read(file)
  // The file's own language helps to tell its code page.
  const statedLanguage = /^lang(?:uage)? *[:=] *["']?([a-z]{2,3})\b/m.exec(
    Buffer.from(bytes.subarray(0, 1000)).toString('latin1'),
  )?.[1]
  const decoded = readOwnerText(
    bytes,
    statedLanguage ?? withoutLanguage(`${folder.path}/${name}`, settings.site).lang ?? settings.site.language,
  )
  const text = 'text' in decoded ? decoded.text : Buffer.from(bytes).toString('latin1').replace(/\r\n?/g, '\n')
  const frontMatter = findFrontMatter(text)
  const read = 'problem' in decoded ? decoded : frontMatter ? readData(frontMatter) : { data: {} }
  if ('problem' in read) {
    report([`line ${read.line}`], read.problem)
    // A slip in a published file must stop the build, or it would take the page down.
    const isUndatedNote =
      folder.obsidian && folder.type === 'articles' && !/date|publish/i.test(frontMatter?.written ?? '')
    const unread = folder.nuxtContent
      ? { warning: `It is no entry, since it cannot be read. ${read.problem}` }
      : undefined
    const hold = !frontMatter && !folder.obsidian ? { warning: NO_FRONT_MATTER } : unread
    const placed = places.holdAt(file, name, { publish: /publish\W+true/i.test(frontMatter?.written ?? '') })
    return {
      slug: slugFrom(name, folder.type),
      hold,
      isNote: !frontMatter || isUndatedNote || !!placed || !!folder.nuxtContent,
    }
  }

  const { data } = read
  if (!folder.nuxtContent) checkSpelling(data, report)
  if (!folder.nuxtContent && frontMatter?.format === 'yaml') checkCutOff(frontMatter.written, report)
  const titleOf = (): string =>
    headingOf(text.slice(frontMatter?.end ?? 0), folder.obsidian) ??
    titleFromName(posix.basename(withoutLanguageEnding(name, settings.site).shared))
  const { fields, slug, aliases } = (folder.nuxtContent ? contentFields : fileFields)(data, titleOf, context)
  if (slug !== undefined && typeof slug !== 'string')
    report(['slug'], `${quote(slug)} is not a slug. Write it like my-first-post.`)

  const isBare = !Object.keys(data).length
  const lacks = isBare
    ? NO_FRONT_MATTER
    : folder.type === 'articles' && fields.published === undefined
      ? NO_DATE
      : undefined
  const placed = places.holdAt(file, name, data)
  const stated = holdIn(data, folder.obsidian) ?? holdInText(frontMatter?.written ?? '')
  // Most notes of a vault, and most files in a folder of drafts, have no date on purpose.
  const isPlainlyPrivate = lacks && (folder.obsidian || placed) && !saysPublic(data) && !hasMisspeltDate(data)
  const hold: Hold | undefined = isPlainlyPrivate
    ? { name: stated?.name }
    : (stated ?? placed ?? (lacks ? { warning: lacks } : undefined))
  return {
    slug: typeof slug === 'string' ? slug.trim().replace(/^\/|\/$/g, '') : slugFrom(name, folder.type),
    statesSlug: typeof slug === 'string',
    fields: { ...fields, draft: !!hold, body: `~~/${file}` },
    aliases,
    hold,
    isNote: !!hold && (isBare || folder.obsidian || !!placed),
  }
}
