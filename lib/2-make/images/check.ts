import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { coverFile, REGISTRY_FILES, SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import type { Entry, Problem, Site } from '../../1-read/catalog/types.ts'
import { isAbsoluteUrl } from '../../1-read/catalog/url.ts'
import { measure } from './measure.ts'
import { LEAST_CARD } from '../../1-read/catalog/picture-names.ts'

/** Google's least size for a logo. */
const LEAST_LOGO = { width: 112, height: 112 }

/** Why a picture cannot be used, with the fix. */
async function pictureProblem(bytes: Uint8Array, least?: { width: number, height: number }): Promise<string | undefined> {
  const measures = await measure(bytes)
  if (!measures) return 'cannot be read as a picture. Save it as JPEG, PNG or WebP.'
  const { width, height, format } = measures
  if (!least || (format === 'svg' && least === LEAST_CARD) || (width >= least.width && height >= least.height)) return undefined
  return `is ${width}x${height} pixels, which is too small. Use one of at least ${least.width}x${least.height}.`
}

/** Opens each of the owner's pictures. The catalog has reported those that don't exist. */
export async function checkPictures(site: Site, entries: Entry[], files: ProjectFiles): Promise<Problem[]> {
  const pictures = [
    { src: site.organization.logo, least: LEAST_LOGO, file: SITE_CONFIG, place: ['organization', 'logo'] },
    ...entries.flatMap(({ type, slug, image, seo }) => [
      { src: image?.src, least: undefined, file: REGISTRY_FILES[type], place: [slug, 'image'] },
      { src: seo.ogImage, least: LEAST_CARD, file: REGISTRY_FILES[type], place: [slug, 'seo', 'ogImage'] },
    ]),
  ]
  const problems: Problem[] = []
  for (const { src, least, file, place } of pictures) {
    if (!src || isAbsoluteUrl(src) || !files.has(coverFile(src))) continue
    const problem = await pictureProblem(files.read(coverFile(src)), least)
    if (problem) problems.push({ severity: 'error', file, place, message: `"${src}" ${problem}` })
  }
  return problems
}
