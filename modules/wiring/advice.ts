import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import type { Nuxt } from 'nuxt/schema'
import { reportProblems } from '../../lib/1-read/catalog/load.ts'
import { registryFile, SITE_CONFIG } from '../../lib/1-read/catalog/paths.ts'
import type { Problem } from '../../lib/1-read/catalog/types.ts'
import type { Plan } from '../../lib/2-make/build/plan.ts'
import { patternOf, routesOf } from './routes.ts'

/** A comment in a plugin that says that its owner knows where it runs. */
const MEANT = 'interactive pages only'

/** Warns of the owner's pages and plugins that Nuxt would run, and that the built site leaves out. */
export function wireAdvice(nuxt: Nuxt, current: { plan: Plan }): void {
  const { rootDir, srcDir } = nuxt.options
  const said = new Set<string>()
  function warn(files: { file: string; message: string }[]): void {
    const problems = files
      .filter(({ file }) => !said.has(file))
      .map(({ file, message }): Problem => ({
        severity: 'warning',
        file: posix.relative(rootDir, file),
        place: [],
        message,
      }))
    for (const { file } of files) said.add(file)
    reportProblems(problems)
  }

  nuxt.hook('pages:resolved', pages => {
    const unbuilt = routesOf(pages).filter(({ path, file }) => {
      const pattern = patternOf(path)
      return file?.startsWith(srcDir) && !current.plan.pages.some(page => pattern.test(page.path))
    })
    warn(
      unbuilt.map(({ path, file }) => {
        const entry = path.includes(':')
          ? 'an entry for each of its addresses'
          : `'${path.slice(1)}': { title: '…', description: '…' }`
        return {
          file: file!,
          message:
            'No published entry has its address, so it is not built. ' +
            `Add ${entry} to ${registryFile('pages')}, and call usePageSeo in the page.`,
        }
      }),
    )
  })

  nuxt.hook('app:resolve', ({ plugins }) => {
    if (current.plan.pages.every(page => page.interactive)) return
    const forBrowser = plugins.filter(
      ({ src, mode }) => mode === 'client' && src.startsWith(srcDir) && !readFileSync(src, 'utf8').includes(MEANT),
    )
    const message =
      'This runs only on tools, games and other interactive pages, since the rest load no script. ' +
      `For analytics on every page, put its tag in snippets.head in ${SITE_CONFIG}. ` +
      `If it is meant so, add the comment "${MEANT}".`
    warn(forBrowser.map(({ src }) => ({ file: src, message })))
  })
}
