import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** From the times that a run ends with. A long file that began last would leave the other cores idle. */
const SLOWEST = [
  'tests/site/',
  'rebuild/rebuild.test',
  'announce/n8n.test',
  'project/package.test',
  'project/whole-path.test',
  'rebuild/rebuild-modules.test',
  'deploy/deploy.test',
  'deploy/deploy-workflows.test',
  'modules/dev-server.test',
  'build/reproducible.test',
  'announce/simulation',
  'modules/guest',
  'announce/feed',
]

function rank({ moduleId }: TestSpecification): number {
  const index = SLOWEST.findIndex(part => moduleId.includes(part))
  return index < 0 ? SLOWEST.length : index
}

/** Vitest orders files by their last run's times, and a new machine has none. */
export class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b))
  }
}
