// Plain JavaScript, because it is what lets Node load the engine's TypeScript.
import { readFileSync } from 'node:fs'
import module from 'node:module'

const ENGINE = new URL('..', import.meta.url).href
const isEngineCode = url => url.startsWith(ENGINE) && url.endsWith('.ts')

/**
 * Node strips types by itself, but not under node_modules. This lifts that for the engine's files,
 * which jiti takes ten times as long to compile. Gives false where Node strips no types at all.
 */
export function stripEngineTypes() {
  if (!process.features.typescript || !module.registerHooks) return false
  if (!ENGINE.includes('/node_modules/')) return true
  // Node's own stripper, as a package. `module.stripTypeScriptTypes` prints a warning that an owner can't act on.
  const { transformSync } = module.createRequire(import.meta.url)('amaro')
  module.registerHooks({
    load(url, context, next) {
      if (!isEngineCode(url)) return next(url, context)
      const { code } = transformSync(readFileSync(new URL(url), 'utf8'), { mode: 'strip-only' })
      return { format: 'module', source: code, shortCircuit: true }
    },
  })
  return true
}
