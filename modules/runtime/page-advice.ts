import { posix } from 'node:path'
import type { NuxtApp } from '#app'
import { fileOfFields } from '../../lib/1-read/catalog/entry-place.ts'
import { diskFiles } from '../../lib/1-read/catalog/files.ts'
import { SITE_CONFIG } from '../../lib/1-read/catalog/paths.ts'
import { formatProblems } from '../../lib/1-read/catalog/problems.ts'
import { COMPONENTS_FOLDER } from '../../lib/1-read/markdown/component-names.ts'
import type { Page } from '../../lib/2-make/content/page-types.ts'
import { isClientOnly } from './view-boundary.ts'

const NEEDS_SCRIPT = /\s(?:@|v-on:)[a-z][\w.:-]*=|\sv-model\b|\bonMounted\(|<(?:ClientOnly|client-only)\b/
/** Code that a component only shows. */
const SAMPLES = /<(pre|code)\b[^]*?<\/\1>|`[^`]*`|<!--[^]*?-->/g
/** Without script, this form is an ordinary one. */
const WORKS_WITHOUT = /SiteSearchForm\.vue$/

const checked = new Set<string>()

function warn(file: string, message: string): void {
  console.warn(`${formatProblems([{ severity: 'warning', file, place: [], message }])}\n`)
}

function howToHydrate(page: Page, file: string): string {
  if (file.startsWith(`${COMPONENTS_FOLDER}/`)) return 'Where a text uses it, add the prop: ::name{interactive}.'
  const isOwnView =
    page.kind === 'entry' &&
    (page.entry.type === 'pages' || page.entry.component === file) &&
    !/^app\/(?:layouts|components\/site)\//.test(file)
  return isOwnView
    ? `Add "interactive: true" to ${page.entry.slug} in ${fileOfFields(page.entry)}.`
    : `Name the pages that show it in ${SITE_CONFIG}, as in interactive: ['${page.path}'], or ['/**'] for all.`
}

/** Says where a built page will do less than it does in the dev server, once for each component. */
export function adviseOnPage(
  { ssrContext, payload }: Pick<NuxtApp, 'ssrContext' | 'payload'>,
  page: Page,
  root: string,
): void {
  for (const error of Object.values(payload._errors)) {
    if (error)
      warn(
        page.path,
        `Fetching its data failed (${error.message}), so the page is built without. ` +
          'A path such as /data/a.json is a file in public/.',
      )
  }
  const view = page.kind === 'entry' && !page.entry.interactive ? page.entry.component : undefined
  if (view && isClientOnly(view)) {
    warn(view, `It runs only in the browser, but ${page.path} is built without its script. ${howToHydrate(page, view)}`)
  }
  const files = diskFiles(root)
  for (const id of page.interactive ? [] : (ssrContext?.modules ?? [])) {
    if (checked.has(id)) continue
    checked.add(id)
    const file = posix.join('app', id)
    const isOwners = file.startsWith('app/') && files.has(file) && !WORKS_WITHOUT.test(file)
    if (isOwners && NEEDS_SCRIPT.test(Buffer.from(files.read(file)).toString().replace(SAMPLES, ''))) {
      warn(
        file,
        `It needs JavaScript, but ${page.path} is built without any, so it works only in the dev server. ` +
          `${howToHydrate(page, file)}`,
      )
    }
  }
}
