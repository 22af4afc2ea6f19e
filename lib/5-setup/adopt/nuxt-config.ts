import { OwnerError } from '../../0-base/cli/errors.ts'
import { findObject, propertyOf, stringLiteral, styleOf, type Syntax, withLines } from '../scaffold/object-text.ts'

/** Reads a site's `nuxt.config.ts` as text, and adds the one line. None of it is run. */

const MODULE = 'pushpost/module'

function settingsIn(source: string, file: string): Syntax {
  const settings = findObject(source, 'default')
  if (settings) return settings
  throw new OwnerError(
    `${file}\n  Its settings are not an object written out here. Add '${MODULE}' to modules by hand, and run this again.`,
  )
}

/** The text or the flag at a place such as `site.url`, if it is written out. */
export function statedIn(source: string, place: string): string | boolean | undefined {
  let node = findObject(source, 'default')
  for (const name of place.split('.')) node = node && propertyOf(node, name)?.value
  const value: unknown = node?.value
  return typeof value === 'string' || typeof value === 'boolean' ? value : undefined
}

export function withModule(source: string, file: string): string {
  const settings = settingsIn(source, file)
  const { step } = styleOf(source, settings)
  const name = stringLiteral(MODULE, (source.match(/"/g)?.length ?? 0) > (source.match(/'/g)?.length ?? 0) ? '"' : "'")
  const modules = propertyOf(settings, 'modules')?.value
  if (!modules) return withLines(source, settings, [`modules: [${name}],`], step)
  if (!modules.elements)
    throw new OwnerError(
      `${file}\n  modules is not a list written out here. Add ${name} to it by hand, and run this again.`,
    )
  const last = modules.elements.at(-1)
  if (!source.slice(modules.start, modules.end).includes('\n')) {
    const at = last?.end ?? modules.start + 1
    return `${source.slice(0, at)}${last ? ', ' : ''}${name}${source.slice(at)}`
  }
  return withLines(source, modules, [modules.extra?.trailingComma === undefined ? name : `${name},`], step)
}
