import { posix } from 'node:path'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { OwnerError } from '../../lib/0-base/cli/errors.ts'
import { registryFile } from '../../lib/1-read/catalog/paths.ts'
import type { Site } from '../../lib/1-read/catalog/types.ts'
import { withoutStack } from './errors.ts'

/** A registry in a bundle would bring every view and every draft to the browser. */
export function wireRegistryGuard({ options: { rootDir } }: Nuxt, { sections }: Site): void {
  const registries = sections.map(({ name }) => posix.join(rootDir, registryFile(name)))
  const names = registries.map(file => posix.basename(file, '.ts'))
  addVitePlugin({
    name: 'pushpost:registry-guard',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`utils/(?:${names.join('|')})(?:\\.[jt]s)?$`) },
      async handler(id, importer) {
        const found = await this.resolve(id, importer, { skipSelf: true })
        // `~/utils/…` finds nothing, since `~` is `app/`. A file of that name that is there is the owner's own.
        const isRegistry = !found || registries.includes(found.id) || !posix.extname(found.id)
        if (!importer || !isRegistry) return found
        const importingFile = posix.relative(rootDir, importer.split('?')[0]!)
        withoutStack(
          new OwnerError(
            `${importingFile}\n  It imports the registry ${posix.basename(id)}, which would send every ` +
              "entry, drafts too, to the browser. List entries with useEntries({ type: 'tools' }) instead.",
          ),
        )
      },
    },
  })
}
