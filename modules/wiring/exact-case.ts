import { posix } from 'node:path'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { OwnerError } from '../../lib/0-base/cli/errors.ts'
import { diskFiles } from '../../lib/1-read/catalog/files.ts'
import { otherCase } from '../../lib/1-read/catalog/other-case.ts'
import { withoutStack } from './errors.ts'

const ENDINGS = ['', '.ts', '.js', '.mjs', '.vue', '.json', '/index.ts', '/index.js']

/**
 * On macOS and Windows, Vite would bundle `photo.JPG` for a view's `./photo.jpg`, and the same build would then fail in
 * Deploy.
 */
export function wireExactCase({ options: { rootDir } }: Nuxt): void {
  const isOwn = (path: string): boolean => !/^(?:\.|node_modules\/)/.test(path)
  addVitePlugin({
    name: 'pushpost:exact-case',
    enforce: 'pre',
    resolveId: {
      // `~/` is an absolute path by now.
      filter: { id: { include: /^(?:\.\.?|[a-z]:)?\//i, exclude: /\/node_modules\// } },
      handler(id, importer) {
        if (!importer?.startsWith(`${rootDir}/`)) return
        const file = posix.relative(rootDir, importer.split('?')[0]!)
        const named = id.split('?')[0]!
        const wanted = named.startsWith('.') ? posix.join(posix.dirname(file), named) : posix.relative(rootDir, named)
        if (!isOwn(file) || !isOwn(wanted)) return
        const files = diskFiles(rootDir)
        const paths = ENDINGS.map(ending => wanted + ending)
        const hint = !paths.some(files.has) && otherCase(files, ...paths)
        if (hint) withoutStack(new OwnerError(`${file}\n  It names ${wanted}, which does not exist.${hint}`))
      },
    },
  })
}
