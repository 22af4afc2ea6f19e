import type { EntryFields } from './entry-input.ts'
import type { ViewStub } from './evaluate.ts'
import type { ProjectFiles } from './files.ts'
import { otherCase } from './other-case.ts'
import { coverFile, projectPath, REGISTRY_FILES } from './paths.ts'
import { quote, type Report } from './problems.ts'
import { checkPicture } from './settings.ts'
import type { Entry, EntryType } from './types.ts'

async function viewPathOf(component: () => Promise<unknown>): Promise<string | undefined> {
  try {
    return ((await component()) as Partial<ViewStub> | undefined)?.viewPath
  } catch {
    return undefined
  }
}

/** Finds the files that an entry names, and reports those that are missing. */
export async function findEntryFiles(
  type: EntryType,
  fields: EntryFields,
  files: ProjectFiles,
  report: Report,
): Promise<Pick<Entry, 'component' | 'body'>> {
  const find = (field: string, path: string, ending: RegExp, kind: string): string => {
    const candidates = path.startsWith('../') ? [] : [path, `app/${path}`, `${path}.vue`]
    const found = candidates.find(files.has)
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
  if (fields.image?.src.startsWith('~/')) find('image', coverFile(fields.image.src), /./, 'a picture')
  else if (fields.image) checkPicture(files, fields.image.src, ['image', 'src'], report)
  if (fields.seo?.ogImage?.startsWith('/')) checkPicture(files, fields.seo.ogImage, ['seo', 'ogImage'], report)
  return {
    component: view && find('component', view, /\.(?:vue|[jt]sx?)$/, 'a Vue component'),
    body:
      fields.body &&
      find('body', projectPath(fields.body, REGISTRY_FILES[type]), /\.(?:md|markdown|txt)$/i, 'a Markdown file'),
  }
}
