/**
 * Installs the two large servers ahead of their tests. `.ci/run` does this while the checks before them leave a core
 * idle.
 */
import { installedN8n } from './n8n-install.ts'
import { installedPds } from './pds.ts'

await installedN8n()
await installedPds()
