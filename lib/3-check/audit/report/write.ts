import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { messageOf, OwnerError } from '../../../0-base/cli/errors.ts'

export function writeHtml(path: string, html: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, html)
  }
  catch (error) {
    throw new OwnerError(`The HTML report could not be written to ${path}: ${messageOf(error)}`)
  }
  console.error(`Wrote ${path}`)
}
