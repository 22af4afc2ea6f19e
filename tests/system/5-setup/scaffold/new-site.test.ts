/**
 * The whole way, once: `init`, a push, the site's own Deploy workflow, a deploy that is confirmed, and a post on
 * Bluesky's real server.
 */
import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { makeCertificate } from '../../../support/certificate.ts'
import { addOrigin, cloneOf, commitAll, git, ledgerOf } from '../../../support/git.ts'
import { serveSite } from '../../../support/nginx-site.ts'
import { startPds } from '../../../support/pds.ts'
import { freePort } from '../../../support/ports.ts'
import { pushpost, REPO, tempDir, writeFiles } from '../../../support/run.ts'
import { runWorkflow } from '../../../support/runner.ts'
import { linkPackages } from '../../../support/site.ts'
import { startVsftpd } from '../../../support/vsftpd.ts'

const POST = '---\ntitle: A first post\ndate: 2026-01-05\nsummary: Written as one file.\n---\n\nThe text.\n'

it('a new site is pushed, deployed and confirmed, and its first post is read back from the PDS', async () => {
  const certificate = makeCertificate()
  const [port, ftp, pds] = await Promise.all([freePort(), startVsftpd({ certificate }), startPds()])
  onTestFinished(async () => void (await Promise.all([ftp.stop(), pds.stop()])))
  const account = await pds.signUp()
  const url = `https://127.0.0.1:${port}/`
  const trust = { NODE_EXTRA_CA_CERTS: certificate.certFile }

  const own = join(tempDir(), 'site')
  expect(await pushpost(['init', own, '--name', 'New', '--url', url, '--host', 'ftp', '--no-install'])).toMatchObject({
    status: 0,
  })
  const first = commitAll(own)
  const origin = addOrigin(own)
  const runner = cloneOf(origin)
  symlinkSync(REPO, join(linkPackages(runner.root), 'node_modules/pushpost'))

  async function deploy() {
    const generated = await pushpost(['generate'], { cwd: runner.root })
    expect(generated.status, generated.output).toBe(0)
    const workflow = readFileSync(join(runner.root, '.github/workflows/deploy.yml'), 'utf8')
    return runWorkflow(workflow, runner.root, { outside() {}, secrets: ftp.env, vars: trust })
  }
  const announce = before =>
    runner.announce([`--base-hint=${before}`, '--wait-timeout=0'], { ...account.env, ...trust })

  // The files arrive, but nothing serves them yet.
  expect(await deploy()).toMatchObject({ isGreen: false, log: expect.stringContaining('does not serve this build') })
  const web = await serveSite(ftp.folder, { port, certificate })
  onTestFinished(async () => void (await web.stop()))
  expect([(await announce('0'.repeat(40))).status, await account.records()]).toEqual([0, []])

  commitAll(writeFiles(own, { 'app/content/articles/first-post.md': POST }))
  git(own, ['push', 'origin', 'main'])
  git(runner.root, ['pull'])
  expect([(await announce(first)).status, await account.records()]).toEqual([1, []])
  expect(await deploy()).toMatchObject({ isGreen: true, log: expect.stringContaining('serves this build') })
  for (let run = 0; run < 2; run++) expect(await announce(first)).toMatchObject({ status: 0 })

  const [
    {
      uri,
      value: {
        text,
        embed: { external },
      },
    },
    ...others
  ] = await account.records()
  expect([text, others]).toEqual([
    `📝 New article: A first post\n\nWritten as one file.\n\n${url}articles/first-post/\n\n#Article`,
    [],
  ])
  expect((await web.get(external.uri)).text).toContain('The text.')
  expect(await account.blob(external.thumb)).toEqual((await web.get(`${external.uri}card.png`)).bytes)
  expect(ledgerOf(origin)['articles/first-post'].posts.bluesky.url).toContain(uri.split('/').at(-1))
})
