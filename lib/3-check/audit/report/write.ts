import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { messageOf, OwnerError } from '../../../0-base/cli/errors.ts'

export function writeReport(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text)
  } catch (error) {
    throw new OwnerError(`The report could not be written to ${path}: ${messageOf(error)}`)
  }
  console.error(`Wrote ${path}`)
}
