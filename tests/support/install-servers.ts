/** Installs the servers from npm ahead of their tests. `.ci/run` does this beside the checks that come before them. */
import { installedAstro } from './engines.ts'
import { installedN8n } from './n8n-install.ts'
import { installedPds } from './pds.ts'
import { installedWrangler } from './wrangler-install.ts'

// n8n takes longer than the others together.
await Promise.all([installedN8n(), installedPds().then(installedWrangler).then(installedAstro)])
