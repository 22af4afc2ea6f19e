import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { REPO } from './run.ts'

/** The workflow that docs/any-site.md has its reader paste. */
export function manualsWorkflow() {
  const guide = readFileSync(join(REPO, 'docs/any-site.md'), 'utf8')
  return /```yaml\n(.*?) *```/s.exec(guide)![1].replace(/^ {3}/gm, '')
}
