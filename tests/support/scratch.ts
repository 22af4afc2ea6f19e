import { chmodSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Global set-up: the folder that holds every temporary folder of one test run. */
export default function setup(project) {
  const scratch = mkdtempSync(join(tmpdir(), 'pushpost-'))
  // Servers under test may drop to another user.
  chmodSync(scratch, 0o755)
  // Workers and the commands that they start inherit this. Each site would otherwise compile the engine anew.
  process.env.NODE_COMPILE_CACHE ??= join(scratch, 'compiled')
  project.provide('scratch', scratch)
  return () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 })
}
