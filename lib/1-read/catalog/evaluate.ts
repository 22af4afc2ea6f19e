import { createRequire } from 'node:module'
import { join, posix } from 'node:path'
import { build, type BuildFailure, type Loader, type Message, type Plugin } from 'esbuild'
import { messageOf } from '../../0-base/cli/errors.ts'
import { INVALID_BYTE, readOwnerText } from '../../0-base/text/owner-text.ts'
import { WrittenDate } from './dates.ts'
import type { ProjectFiles } from './files.ts'
import { fromFolder } from './folder/from-folder.ts'
import { otherCase } from './other-case.ts'
import { inSources, isProjectPath, projectPath } from './paths.ts'
import { UnreadableError } from './problems.ts'
import type { Problem } from './types.ts'

const NAMESPACE = 'project'
const ENDINGS = ['', '.ts', '.js', '.mjs', '.mts', '.json', '/index.ts', '/index.js']
const LOADERS: Record<string, Loader> = { '.ts': 'ts', '.mts': 'ts', '.js': 'js', '.mjs': 'js', '.json': 'json' }

/** What a lazy `import()` of a view gives while a registry runs: its path, with no Vue loaded. */
export interface ViewStub {
  viewPath: string
}

interface Evaluated {
  exports: Record<string, unknown>
  /** The folders that it called `fromFolder` with. */
  called: string[]
  problems: Problem[]
  sources: string[]
}

function projectPlugin(files: ProjectFiles, sources: string[], invalidBytes: Problem[]): Plugin {
  return {
    name: NAMESPACE,
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path, importer, kind }) => {
        if (kind === 'entry-point') return { path: posix.normalize(path), namespace: NAMESPACE }
        if (!isProjectPath(path)) return { path, external: true }
        const wanted = projectPath(path, importer)
        if (kind === 'dynamic-import') return { path: `~~/${wanted}`, external: true }
        // Nuxt 3 projects call the root `~`, and TypeScript lets `.js` stand for `.ts`.
        const stems = [wanted, wanted.replace(/\.js$/, ''), ...inSources(wanted).slice(1)]
        const candidates = stems.flatMap(stem => ENDINGS.map(ending => stem + ending))
        const found = candidates.find(files.has)
        if (!found) {
          const hint = otherCase(files, ...candidates)
          return {
            errors: [
              {
                text:
                  `"${path}" is imported, but ${wanted} does not exist.${hint} Correct the ` +
                  'path, or commit the file',
              },
            ],
          }
        }
        if (!LOADERS[posix.extname(found)]) {
          return {
            errors: [
              {
                text:
                  `"${path}" cannot be imported here. A view is imported lazily: component: ` +
                  `() => import('${path}')`,
              },
            ],
          }
        }
        return { path: found, namespace: NAMESPACE }
      })
      onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => {
        sources.push(path)
        const read = readOwnerText(files.read(path))
        if ('problem' in read)
          return { errors: [{ text: read.problem.replace(/\.$/, ''), location: { file: path, line: read.line } }] }
        if (read.invalidByteLine)
          invalidBytes.push({
            severity: 'warning',
            file: path,
            place: [`line ${read.invalidByteLine}`],
            message: INVALID_BYTE,
          })
        return { contents: read.text, loader: LOADERS[posix.extname(path)] }
      })
    },
  }
}

function toProblem({ location, text, id, notes }: Message, file: string): Problem {
  const message =
    id === 'duplicate-object-key'
      ? `${/".*"/.exec(text)?.[0]} is repeated: it is also on line ${notes[0]?.location?.line}, and only the last ` +
        'would count. Rename or remove one.'
      : `${text}.`
  return {
    severity: 'error',
    file: location?.file.replace(`${NAMESPACE}:`, '') ?? file,
    place: location ? [`line ${location.line}`] : [],
    message,
  }
}

/**
 * Runs one of the owner's TypeScript modules and gives its exports. Everything is read through `files`,
 * so an old git revision needs no checkout, and nothing is cached between calls.
 */
export async function evaluateModule(files: ProjectFiles, file: string): Promise<Evaluated> {
  const sources: string[] = []
  const invalidBytes: Problem[] = []
  const { outputFiles, warnings } = await build({
    entryPoints: [file],
    plugins: [projectPlugin(files, sources, invalidBytes)],
    bundle: true,
    write: false,
    format: 'cjs',
    platform: 'node',
    supported: { 'dynamic-import': false },
    tsconfigRaw: {},
    logLevel: 'silent',
  }).catch((failure: BuildFailure) => {
    throw failure.errors ? new UnreadableError(failure.errors.map(error => toProblem(error, file))) : failure
  })

  const requirePackage = createRequire(join(files.root, 'package.json'))
  const called: string[] = []
  const noteCall: typeof fromFolder = (folder, options) => {
    called.push(folder)
    return fromFolder(folder, options)
  }
  function require(id: string): unknown {
    // Node runs no TypeScript from node_modules.
    if (id === 'pushpost/registry') return { fromFolder: noteCall }
    return isProjectPath(id) ? ({ viewPath: projectPath(id, file) } satisfies ViewStub) : requirePackage(id)
  }
  const module = { exports: {} }
  try {
    new Function('module', 'exports', 'require', 'Date', outputFiles[0]!.text)(
      module,
      module.exports,
      require,
      WrittenDate,
    )
  } catch (error) {
    throw UnreadableError.at(
      file,
      [],
      `Running it failed: ${messageOf(error)}. It is plain TypeScript, read outside Nuxt, so import what it uses.`,
    )
  }
  const problems = warnings.filter(({ id }) => id === 'duplicate-object-key').map(warning => toProblem(warning, file))
  return { exports: module.exports, called, problems: [...invalidBytes, ...problems], sources }
}
