/**
 * Loads the catalog of the site in the working folder once, and prints how many entries it has and the seconds of CPU
 * that it took.
 */
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import { loadCatalog } from '../lib/1-read/catalog/load.ts'

const before = process.cpuUsage()
const { entries } = await loadCatalog({ files: diskFiles(process.cwd()), now: new Date('2100-01-01') })
const { user, system } = process.cpuUsage(before)
console.log(JSON.stringify({ entries: entries.length, seconds: (user + system) / 1e6 }))
