import { join } from 'node:path'
import { decodeText } from '../../0-base/text/decode.ts'
import { diskFiles, type ProjectFiles } from '../../1-read/catalog/files.ts'
import { registryFile } from '../../1-read/catalog/paths.ts'
import type { Entry } from '../../1-read/catalog/types.ts'

/** Gives a test of whether an entry's title, description and file are still those that `pushpost init` wrote. */
export function exampleFinder(engineRoot: string, files: ProjectFiles): (entry: Entry) => boolean {
  const template = diskFiles(join(engineRoot, 'template'))
  return ({ type, title, description, body, component }) => {
    const file = body ?? component
    if (!file || !template.has(file) || decodeText(template.read(file)) !== decodeText(files.read(file))) return false
    const registry = decodeText(template.read(`${registryFile(type)}.template`))
    return [title, description].every(text => registry.includes(`'${text}'`))
  }
}
