// Plain JavaScript, because it is what lets Node load the engine's TypeScript.
import { readFileSync } from 'node:fs'
import module from 'node:module'

const ENGINE = new URL('..', import.meta.url).href
const isEngineCode = url => url.startsWith(ENGINE) && url.endsWith('.ts')

/** Node calls this function experimental, in a warning that an owner can do nothing about. */
function strip(code) {
  const { emitWarning } = process
  process.emitWarning = () => {}
  try {
    return module.stripTypeScriptTypes(code)
  } finally {
    process.emitWarning = emitWarning
  }
}

/**
 * Node strips types by itself, but not under node_modules. This lifts that for the engine's files,
 * which jiti takes ten times as long to compile. Gives false where Node strips no types at all.
 */
export function stripEngineTypes() {
  if (!process.features.typescript || !module.registerHooks) return false
  if (!ENGINE.includes('/node_modules/')) return true
  module.registerHooks({
    load(url, context, next) {
      if (!isEngineCode(url)) return next(url, context)
      return { format: 'module', source: strip(readFileSync(new URL(url), 'utf8')), shortCircuit: true }
    },
  })
  return true
}
