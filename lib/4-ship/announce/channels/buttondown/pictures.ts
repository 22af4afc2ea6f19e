/** Outlook shows no WebP or AVIF, and shows a picture that states no width at its full size. */
import { posix } from 'node:path'
import type { Document, Element } from 'domhandler'
import { findAll } from 'domutils'
import { imageMeta } from 'image-meta'
import { MAIL_COPY, needsMailCopy } from '../../../../1-read/catalog/picture-names.ts'
import { ignoreFailure } from '../http/failure.ts'
import { download } from '../http/live-site.ts'

/** Undefined for a picture that is not there. */
export type WidthOf = (url: string) => Promise<number | undefined>

export function widthIn(bytes: Uint8Array): number | undefined {
  try {
    return imageMeta(bytes).width
  } catch {
    return undefined
  }
}

export const liveWidth: WidthOf = url => download(url, 'The picture').then(widthIn, ignoreFailure)

/** For a dry run, whose page may not be live. Only the build's copies of large pictures have their width in their name. */
export const widthInName: WidthOf = async url => Number(/-(\d+)\.webp\.jpg$/.exec(url)?.[1]) || undefined

async function fitPicture({ attribs }: Element, pageUrl: string, widthOf: WidthOf): Promise<void> {
  const shown = URL.parse(attribs.src ?? '', pageUrl)
  // Another site's picture is not fetched.
  if (shown?.origin !== new URL(pageUrl).origin) return
  const name = posix.basename(shown.pathname)
  const copy = needsMailCopy(name) ? [new URL(`./${name}${MAIL_COPY.ending}`, pageUrl).href] : []
  for (const src of [...copy, shown.href]) {
    const width = await widthOf(src)
    if (width) return void Object.assign(attribs, { src, width: attribs.width ?? String(width) })
  }
}

/** Gives each of the site's own pictures its width, and the JPEG copy that the build made where there is one. */
export async function fitPictures(page: Document, pageUrl: string, widthOf: WidthOf): Promise<void> {
  for (const picture of findAll(({ name }) => name === 'img', page.children))
    await fitPicture(picture, pageUrl, widthOf)
}
