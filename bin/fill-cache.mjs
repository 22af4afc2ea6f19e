// The helper of a first build. Plain JavaScript, because Node strips no types under node_modules.
import { stripEngineTypes } from './strip-types.mjs'

if (stripEngineTypes()) await (await import('../lib/2-make/build/helper.ts')).fillCache(JSON.parse(process.argv[2]))
process.exit()
