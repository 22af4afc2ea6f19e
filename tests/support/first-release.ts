import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { REPO, run, tempDir } from './run.ts'
import { linkPackages } from './site.ts'

/** What `npm pack` makes of commit 8ab287b. It is stored, since a shallow clone lacks that commit. */
export const FIRST_RELEASE = join(REPO, 'tests/fixtures/pushpost-8ab287b.tgz')

/** A site as that release's own `init` made it. Nothing is installed. */
export async function firstReleaseSite(spec = FIRST_RELEASE, url = 'https://example.com') {
  const [engine, root] = [tempDir(), tempDir()]
  execFileSync('tar', ['-xzf', FIRST_RELEASE, '--strip-components=1', '-C', engine])
  const { status, output } = await run(process.execPath, [
    join(linkPackages(engine), 'bin/pushpost.mjs'),
    'init',
    root,
    '--from',
    spec,
    '--name',
    'Old',
    '--url',
    url,
  ])
  if (status !== 0) throw new Error(output)
  return root
}
