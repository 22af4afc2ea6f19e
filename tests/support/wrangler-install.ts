import { DEPLOY, workflowsFor } from '../../lib/5-setup/scaffold/workflows.ts'
import { installed } from './cached-install.ts'
import { REPO } from './run.ts'

/** The folder of the wrangler that Cloudflare's workflow runs. */
export function installedWrangler() {
  const version = /wrangler@(\S+)/.exec(workflowsFor(REPO, 'cloudflare', undefined)[DEPLOY]!)![1]!
  return installed({ name: 'wrangler', version, packages: [`wrangler@${version}`] })
}
