import { chmodSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Global set-up: the folder that holds every temporary folder of one test run. */
export default function setup(project) {
  const scratch = mkdtempSync(join(tmpdir(), 'pushpost-'))
  // Servers under test may drop to another user.
  chmodSync(scratch, 0o755)
  project.provide('scratch', scratch)
  return () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 })
}
