import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { REPO } from './run.ts'

/** The text of every component, layout, page and script of app/ that the package holds, by its path. */
export function shippedAppFiles() {
  const { files } = JSON.parse(readFileSync(join(REPO, 'package.json'), 'utf8'))
  const patterns = files.filter(path => path.startsWith('app/')).flatMap(path => [path, `${path}/**`])
  return Object.fromEntries(
    globSync(patterns, { cwd: REPO })
      .filter(path => /\.(?:vue|ts)$/.test(path))
      .map(path => [path.replaceAll('\\', '/'), readFileSync(join(REPO, path), 'utf8')]),
  )
}
