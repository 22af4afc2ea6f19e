import { existsSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { Plugin } from 'vite'
import { reportProblems } from '../../lib/1-read/catalog/load.ts'
import { publicFile } from '../../lib/1-read/catalog/paths.ts'
import { applyEdits } from '../../lib/1-read/markdown/layout.ts'
import { type RootPath, rootPathsIn } from '../../lib/2-make/build/root-paths.ts'

/** A file that uses one of these has seen to the sub-path itself. */
const KNOWS_OF_IT = /\buseHref\b|\bbaseURL\b|<(?:NuxtImg|NuxtPicture|nuxt-img|nuxt-picture)\b/

/**
 * Under a sub-path, `fetch('/data/a.wasm')` would ask the host's root for a file of `public/`. Where the owner's script
 * hands such a path straight to the browser, it gains the sub-path. Anywhere else it gets a warning.
 */
export function wireSubPath(nuxt: Nuxt, engineRoot: string): void {
  const {
    rootDir,
    app: { baseURL },
  } = nuxt.options
  if (baseURL === '/') return
  const prefix = baseURL.replaceAll("'", '%27')
  const said = new Set<string>()
  const isOwners = (file: string): boolean =>
    file.startsWith(`${rootDir}/`) &&
    !/\/(?:node_modules|\.nuxt)\//.test(file.slice(rootDir.length)) &&
    !['lib', 'modules'].some(folder => file.startsWith(posix.join(engineRoot, folder, '/')))

  /** A file, or the start of one's path: `/sounds/` or `/sounds/note-`. */
  function isPublic({ path, isPartial }: RootPath): boolean {
    const known = (isPartial && path.slice(0, path.lastIndexOf('/'))) || path
    const file = publicFile(known)
    return !path.startsWith(baseURL) && /^public\/./.test(file) && existsSync(posix.join(rootDir, file))
  }

  function warn(file: string, path: string): void {
    const source = readFileSync(file, 'utf8')
    if (KNOWS_OF_IT.test(source) || !source.includes(path) || said.has(file + path)) return
    said.add(file + path)
    const line = source.slice(0, source.indexOf(path)).split('\n').length
    const message =
      `The site is under ${baseURL}, so a browser finds nothing at ${path}. ` +
      `Add "const href = useHref()" to the view, and write href('${path}').`
    reportProblems([{ severity: 'warning', file: posix.relative(rootDir, file), place: [`line ${line}`], message }])
  }

  const plugin = (): Plugin => ({
    name: 'pushpost:sub-path',
    // By then a component or TypeScript is plain JavaScript.
    enforce: 'post',
    transform: {
      filter: {
        id: { include: /\.(?:vue|[cm]?[jt]sx?)(?:\?|$)/, exclude: /[?&](?:type=style|raw|url|macro)\b/ },
        code: /["'`]\/[^/]/,
      },
      handler(code, id) {
        const file = id.split('?')[0]!
        if (!isOwners(file)) return undefined
        const paths = rootPathsIn(code).filter(isPublic)
        for (const { path, isLoadedAsWritten } of paths) if (!isLoadedAsWritten) warn(file, path)
        const edits = paths
          .filter(path => path.isLoadedAsWritten)
          .map(({ at }) => ({ start: at, end: at + 1, text: prefix }))
        // No line moves, so the source map holds.
        return edits.length ? { code: applyEdits(code, edits), map: null } : undefined
      },
    },
  })
  addVitePlugin(plugin, { server: false })
  // A worker is bundled apart, with plugins of its own.
  addVitePlugin({ name: 'pushpost:sub-path-in-workers', config: () => ({ worker: { plugins: () => [plugin()] } }) })
}
