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
  /** Its Arabic letters don't count: the font for mathematics has them, and does not join them. */
  isForSigns?: boolean
}

const SUBSETS = ['latin', 'latin-ext', 'vietnamese', 'cyrillic', 'cyrillic-ext', 'greek', 'greek-ext']

export function readOwnFont(files: ProjectFiles, name: string, setting = 'fonts'): Buffer {
  const path = projectPath(name, '.')
  if (files.has(path)) return Buffer.from(files.read(path))
  try {
    return readFileSync(createRequire(join(files.root, 'package.json')).resolve(name))
  } catch {
    throw new OwnerError(
      `${SITE_CONFIG} › ${setting}\n  "${name}" is neither a file of the project nor one in an installed package. ` +
        `Correct the path, or install the package.${otherCase(files, path)}`,
    )
  }
}

/** Fontsource parts the emoji into this many files. */
const EMOJI_FILES = 10

function packagedFont(name: string): FontFile {
  return { name, data: readFileSync(createRequire(import.meta.url).resolve(name)) }
}

/**
 * Inter, the owner's fonts for what it lacks, and then emoji, arrows and other signs. Our card needs Inter only in
 * bold, which is quicker to load.
 */
export function cardFonts(files: ProjectFiles, ownFonts: string[], weights: 'bold' | 'all' = 'bold'): FontFile[] {
  const inter = (subset: string): string =>
    weights === 'bold'
      ? `@fontsource/inter/files/inter-${subset}-700-normal.woff2`
      : `@fontsource-variable/inter/files/inter-${subset}-wght-normal.woff2`
  const emoji = (_: unknown, number: number): string =>
    `@fontsource-variable/noto-emoji/files/noto-emoji-${number}-wght-normal.woff2`
  const signs = [
    ...Array.from({ length: EMOJI_FILES }, emoji),
    '@fontsource/noto-sans-math/files/noto-sans-math-latin-400-normal.woff2',
  ]
  return [
    ...SUBSETS.map(inter).map(packagedFont),
    ...ownFonts.map(name => ({ name, data: readOwnFont(files, name) })),
    ...signs.map(name => ({ ...packagedFont(name), isForSigns: true })),
  ]
}
