import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { progress } from '../../../0-base/cli/progress.ts'
import type { Source } from '../1-open/source.ts'
import type { Changes } from './staging.ts'

/** Files first, and then what names them, so that a run that is cut short leaves a site that builds. */
export function writeChanges(root: string, source: Source, { copies, texts, removed }: Changes): void {
  const done = progress('Writing', copies.size + texts.size)
  function write(path: string, contents: string | Buffer): void {
    const file = join(root, path)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(`${file}.new`, contents)
    renameSync(`${file}.new`, file)
    done()
  }
  for (const [path, file] of copies) write(path, source.read(file))
  const isBody = ([path]: [string, string]): number => Number(path.endsWith('.md'))
  for (const [path, text] of [...texts].sort((a, b) => isBody(b) - isBody(a))) write(path, text)
  for (const path of removed) if (!texts.has(path)) rmSync(join(root, path), { force: true })
}
