import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { OwnerError } from '../../0-base/cli/errors.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { otherCase } from '../../1-read/catalog/other-case.ts'
import { projectPath, SITE_CONFIG } from '../../1-read/catalog/paths.ts'

export interface FontFile {
  name: string
  data: Buffer
}

const SUBSETS = ['latin', 'latin-ext', 'vietnamese', 'cyrillic', 'cyrillic-ext', 'greek', 'greek-ext']

function readOwnFont(files: ProjectFiles, name: string): Buffer {
  const path = projectPath(name, '.')
  if (files.has(path)) return Buffer.from(files.read(path))
  try {
    return readFileSync(createRequire(join(files.root, 'package.json')).resolve(name))
  } catch {
    throw new OwnerError(
      `${SITE_CONFIG} › fonts\n  "${name}" is neither a file of the project nor one in an installed package. ` +
        `Correct the path, or install the package.${otherCase(files, path)}`,
    )
  }
}

/** Inter first, then the owner's fonts for the characters that it lacks. */
export function cardFonts(files: ProjectFiles, ownFonts: string[]): FontFile[] {
  const { resolve } = createRequire(import.meta.url)
  return [
    ...SUBSETS.map(subset => ({
      name: `inter-${subset}`,
      data: readFileSync(resolve(`@fontsource/inter/files/inter-${subset}-700-normal.woff2`)),
    })),
    ...ownFonts.map(name => ({ name, data: readOwnFont(files, name) })),
  ]
}
