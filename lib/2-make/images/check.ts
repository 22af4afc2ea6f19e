import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { coverFile, SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import type { Entry, Problem, Site } from '../../1-read/catalog/types.ts'
import { isAbsoluteUrl } from '../../1-read/catalog/url.ts'
import { entryPlace } from '../../1-read/catalog/entry-place.ts'
import { whyUnreadable } from './faults.ts'
import { measure } from './measure.ts'
import { LEAST_CARD } from '../../1-read/catalog/picture-names.ts'

/** Google's least size for a logo. */
const LEAST_LOGO = { width: 112, height: 112 }

/** Why a picture cannot be used, with the fix. One that has a `least` size is published as it is. */
async function pictureProblem(
  bytes: Uint8Array,
  least?: { width: number; height: number },
): Promise<[string, Problem['severity']] | undefined> {
  const measures = await measure(bytes)
  if (!measures) return [whyUnreadable(bytes), 'error']
  const { width, height, format } = measures
  if (!least || (format === 'svg' && least === LEAST_CARD)) return undefined
  if (width < least.width || height < least.height) {
    return [
      `is ${width}x${height} pixels, which is too small. Use one of at least ${least.width}x${least.height}.`,
      'error',
    ]
  }
  return format === 'tiff'
    ? ['is a TIFF, which most browsers and networks cannot show. Save it as JPEG or PNG.', 'warning']
    : undefined
}

/** Opens each of the owner's pictures. The catalog has reported those that don't exist. */
export async function checkPictures(site: Site, entries: Entry[], files: ProjectFiles): Promise<Problem[]> {
  const pictures = [
    {
      src: site.organization.logo,
      least: LEAST_LOGO,
      at: () => ({ file: SITE_CONFIG, place: ['organization', 'logo'] }),
    },
    ...entries.flatMap(entry => [
      { src: entry.image?.src, least: undefined, at: () => entryPlace(entry, files, ['image']) },
      { src: entry.seo.ogImage, least: LEAST_CARD, at: () => entryPlace(entry, files, ['seo', 'ogImage']) },
    ]),
  ]
  const problems: Problem[] = []
  for (const { src, least, at } of pictures) {
    if (!src || isAbsoluteUrl(src) || !files.has(coverFile(src))) continue
    const [message, severity] = (await pictureProblem(files.read(coverFile(src)), least)) ?? []
    if (severity) problems.push({ severity, ...at(), message: `"${src}" ${message}` })
  }
  return problems
}
