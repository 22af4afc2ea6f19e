import { posix } from 'node:path'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { reportProblems } from '../../lib/1-read/catalog/load.ts'
import { registryFile } from '../../lib/1-read/catalog/paths.ts'
import type { Problem } from '../../lib/1-read/catalog/types.ts'
import type { Plan } from '../../lib/2-make/build/plan.ts'

/** The owner's components may import a registry. The browser then gets all of it, so this names what is not published. */
export function wireShippedDrafts(nuxt: Nuxt, { site, withheld, sources }: Plan): void {
  const { rootDir } = nuxt.options
  // A file of a folder is not in its registry's code.
  const written = withheld.filter(entry => !entry.isFile)
  if (!written.length) return
  addVitePlugin(
    {
      name: 'pushpost:shipped-drafts',
      apply: 'build',
      generateBundle(_options, bundle) {
        const modules = Object.values(bundle).flatMap(chunk =>
          chunk.type === 'chunk' ? Object.keys(chunk.modules) : [],
        )
        const shipped = new Set(modules.map(id => posix.relative(rootDir, id))).intersection(new Set(sources))
        // A registry may only pass on one that stands among the site's sources.
        const problems = site.sections.flatMap(({ name }): Problem[] => {
          const file = [...shipped].find(other => posix.basename(other) === posix.basename(registryFile(name)))
          const keys = written.filter(entry => entry.section === name).map(entry => entry.key)
          const message =
            `The site's own code imports this registry, so browsers get what is not published: ${keys.join(', ')}. ` +
            'Keep those out of it until they are due, or use usePageSeo in place of the import.'
          return file && keys.length ? [{ severity: 'warning', file, place: [], message }] : []
        })
        reportProblems(problems)
      },
    },
    { server: false },
  )
}
