import { posix } from 'node:path'
import type { EntryFields } from './entry-input.ts'
import type { ViewStub } from './evaluate.ts'
import type { ProjectFiles } from './files.ts'
import { otherCase, storedPath } from './other-case.ts'
import { coverFile, inSources, projectPath, registryFile } from './paths.ts'
import { quote, type Report } from './problems.ts'
import { checkPicture } from './settings.ts'
import type { Entry } from './types.ts'
import { literalPath } from './url.ts'

async function viewPathOf(component: () => Promise<unknown>): Promise<string | undefined> {
  try {
    return ((await component()) as Partial<ViewStub> | undefined)?.viewPath
  } catch {
    return undefined
  }
}

/** A picture's `src`, with its accents as the file's name has them. */
function storedSource(files: ProjectFiles, src: string): string {
  const stored = storedPath(files, coverFile(src))
  if (!stored || stored === coverFile(src)) return src
  return src.startsWith('~/') ? `~/${posix.relative('app', stored)}` : literalPath(stored.slice('public'.length))
}

/** Finds the files that an entry names, and reports those that are missing. */
export async function findEntryFiles(
  section: string,
  fields: EntryFields,
  files: ProjectFiles,
  report: Report,
): Promise<Pick<Entry, 'component' | 'body' | 'image'>> {
  const find = (field: string, path: string, ending: RegExp, kind: string): string => {
    const candidates = path.startsWith('../') ? [] : [path, `app/${path}`, `${path}.vue`, ...inSources(path).slice(1)]
    const found = candidates.map(candidate => storedPath(files, candidate)).find(Boolean)
    const hint = found ? '' : otherCase(files, ...candidates)
    if (!found)
      report(
        [field],
        `There is no ${path} in the project.${hint} Add the file, or correct the path (~/ stands for app/).`,
      )
    else if (!ending.test(found)) report([field], `${quote(path)} is not ${kind}. Name a file that is.`)
    return found ?? path
  }

  const view = fields.component && (await viewPathOf(fields.component))
  if (fields.component && !view)
    report(
      ['component'],
      "This function imports no view of the project. Write () => import('~/components/…/MyView.vue').",
    )
  const image = fields.image && { ...fields.image, src: storedSource(files, fields.image.src) }
  if (image?.src.startsWith('~/')) find('image', coverFile(image.src), /./, 'a picture')
  else if (image) checkPicture(files, image.src, ['image', 'src'], report)
  if (fields.seo?.ogImage?.startsWith('/')) checkPicture(files, fields.seo.ogImage, ['seo', 'ogImage'], report)
  return {
    image,
    component: view && find('component', view, /\.(?:vue|[jt]sx?)$/, 'a Vue component'),
    body:
      fields.body &&
      find('body', projectPath(fields.body, registryFile(section)), /\.(?:md|markdown|txt)$/i, 'a Markdown file'),
  }
}
