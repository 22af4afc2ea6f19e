import type { ProjectFiles } from '../catalog/files.ts'
import { publicFile, REGISTRY_FILES, SITE_CONFIG } from '../catalog/paths.ts'
import type { Entry, Problem, Site } from '../catalog/types.ts'
import { pictureProblem } from './crop.ts'
import { CARD } from './names.ts'

/** Google's least size for a logo, and the least that the networks show as a large card. */
const LEAST_LOGO = { width: 112, height: 112 }
const LEAST_OWN_CARD = { width: 600, height: 315 }

/** Opens each of the owner's pictures, which the catalog only knows to exist. */
export async function checkPictures(site: Site, entries: Entry[], files: ProjectFiles): Promise<Problem[]> {
  const pictures = [
    { src: site.organization.logo, least: LEAST_LOGO, file: SITE_CONFIG, place: ['organization', 'logo'] },
    ...entries.flatMap(({ type, slug, image, seo }) => [
      { src: image?.src, least: CARD, file: REGISTRY_FILES[type], place: [slug, 'image'] },
      { src: seo.ogImage, least: LEAST_OWN_CARD, file: REGISTRY_FILES[type], place: [slug, 'seo', 'ogImage'] },
    ]),
  ]
  const problems: Problem[] = []
  for (const { src, least, file, place } of pictures) {
    const problem = src?.startsWith('/') && await pictureProblem(files.read(publicFile(src)), least)
    if (problem) problems.push({ severity: 'error', file, place, message: `"${src}" ${problem}` })
  }
  return problems
}
