import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { decodeText } from '../../0-base/text/decode.ts'

/** The folder of this copy of Pushpost. */
export const ENGINE_ROOT = resolve(fileURLToPath(import.meta.url), '../../../..')

export interface PackageFile {
  name?: string
  homepage?: string
  scripts?: Record<string, string>
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  allowScripts?: Record<string, boolean>
  packageManager?: string
}

/** With `\n` for line ends, which git may have changed. Undefined for a missing file. */
export function textOf(root: string, path: string): string | undefined {
  return existsSync(join(root, path)) ? decodeText(readFileSync(join(root, path))) : undefined
}

export function packageOf(root: string): PackageFile {
  try {
    return JSON.parse(textOf(root, 'package.json') ?? '{}')
  } catch (error) {
    throw new OwnerError(`package.json is not valid JSON: ${messageOf(error)}. Mend it.`)
  }
}

/** What the site's `package.json` names as the engine. Undefined in the engine's own repository. */
export function engineSpecOf({ dependencies, devDependencies }: PackageFile): string | undefined {
  return dependencies?.pushpost ?? devDependencies?.pushpost
}

/** By path from `root`. */
export function filesIn(root: string, folder: string): Record<string, string> {
  return Object.fromEntries(
    readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
      .filter(file => file.isFile())
      .map(file => relative(root, join(file.parentPath, file.name)).replaceAll('\\', '/'))
      .map(path => [path, textOf(root, path)!]),
  )
}
