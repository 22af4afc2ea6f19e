import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { RECORD, recordText } from '../../../../lib/5-setup/scaffold/copied-files.ts'
import { DEPLOY, workflowsFor } from '../../../../lib/5-setup/scaffold/workflows.ts'
import { makeCertificate } from '../../../support/certificate.ts'
import { builtSite, project, started, URL } from '../../../support/deploying.ts'
import { FIRST_RELEASE } from '../../../support/first-release.ts'
import { startIndexNow } from '../../../support/indexnow.ts'
import { serveSite } from '../../../support/nginx-site.ts'
import { pushpost, REPO, tempDir, writeFiles } from '../../../support/run.ts'
import { runWorkflow } from '../../../support/runner.ts'
import { filesUnder } from '../../../support/site.ts'
import { startVsftpd } from '../../../support/vsftpd.ts'
import { startHttp } from '../../../support/webhook.ts'

const KEY = '0123456789abcdef'
const present = host => workflowsFor(REPO, host, undefined)[DEPLOY]!
/** Stored, since a shallow clone lacks that commit. */
const secondRelease = host => readFileSync(join(REPO, `tests/fixtures/deploy-0dccb14/${host}.yml`), 'utf8')
const firstRelease = () => execFileSync('tar', ['-xzOf', FIRST_RELEASE, `package/${DEPLOY}`]).toString()

function checkout(url, articles, settings) {
  const files = Object.entries(builtSite('one', articles)).map(([path, text]) => [path, text.replaceAll(URL, url)])
  return project({ ...Object.fromEntries(files), [`${KEY}.txt`]: KEY }, { url, ...settings })
}

/**
 * A host that takes whole builds, behind a cache that keeps every address for good, with the parts of GitHub that its
 * workflow uses.
 */
async function startPlatform(host, settings = {}) {
  const state = { files: new Map(), uploads: 0, uploadsToIgnore: 0, isPrivate: false }
  const cached = new Map()
  const { origin } = await started(
    startHttp(({ path, query }) => {
      if (state.isPrivate) return { status: 401, body: '<title>Login Redirect</title>' }
      const body = state.files.get(path.replace(/\/$/, '/index.html').slice(1))
      if (!cached.has(path + query)) cached.set(path + query, body ? { body } : { status: 404 })
      return cached.get(path + query)
    }),
  )
  const indexNow = await started(startIndexNow(() => state.files.get(`${KEY}.txt`)?.toString()))
  const artifacts: { run: string; name: string }[] = []
  const caches = new Map()
  let runs = 0

  function deploy(articles, { workflow = present(host), github = { run_id: String(++runs) } as any } = {}) {
    const root = checkout(`${origin}/`, articles, { host, ...settings })
    function upload() {
      state.uploads++
      if (state.uploadsToIgnore-- <= 0) state.files = filesUnder(join(root, '.output/public'))
    }
    const actions = {
      'wrangler': upload,
      'netlify-cli': upload,
      'actions/configure-pages': () => ({ base_url: origin }),
      'actions/upload-pages-artifact': ({ name = 'github-pages' }) => void artifacts.push({ run: github.run_id, name }),
      'actions/deploy-pages': ({ artifact_name: name = 'github-pages' }) => {
        const count = artifacts.filter(artifact => artifact.run === github.run_id && artifact.name === name).length
        if (count !== 1) throw new Error(`${count} artifacts are named ${name}`)
        upload()
      },
      'actions/cache/restore': ({ path, 'restore-keys': prefix }) => {
        const newest = [...caches.keys()].findLast(key => key.startsWith(prefix))
        if (newest) cpSync(caches.get(newest), join(root, path), { recursive: true })
      },
      // A key is never saved twice.
      'actions/cache/save': ({ path, key }) => void (caches.has(key) || caches.set(key, join(root, path))),
    }
    const outside = (name, inputs) => actions[name]?.(inputs)
    return runWorkflow(workflow, root, { outside, github, env: { INDEXNOW_ENDPOINT: indexNow.endpoint } })
  }
  const submitted = () => indexNow.submissions.map(urls => urls.map(url => url.slice(origin.length)).sort())
  return Object.assign(state, { deploy, indexNow, submitted })
}

const green = { isGreen: true }
const red = words => ({ isGreen: false, log: expect.stringContaining(words) })

describe.each(['pages', 'cloudflare', 'netlify'])('the workflow for %s', host => {
  it('uploads only a build that is not live, and tells IndexNow later what it did not take', async () => {
    const platform = await startPlatform(host, { indexNowKey: KEY })
    expect(await platform.deploy(['a'])).toMatchObject(green)
    platform.indexNow.outage = 503
    expect(await platform.deploy(['b'])).toMatchObject({
      ...green,
      log: expect.stringContaining('IndexNow did not take'),
    })
    platform.indexNow.outage = 0
    for (let day = 0; day < 2; day++)
      expect(await platform.deploy(['b'])).toMatchObject({ ...green, log: expect.stringContaining('already') })
    expect([platform.uploads, platform.submitted()]).toEqual([
      2,
      [
        ['/', '/articles/a/'],
        ['/articles/a/', '/articles/b/'],
      ],
    ])
  })

  it('of the second release still uploads, and tells IndexNow', async () => {
    const platform = await startPlatform(host, { indexNowKey: KEY })
    expect(await platform.deploy(['a'], { workflow: secondRelease(host) })).toMatchObject(green)
    expect([platform.uploads, platform.submitted()]).toEqual([1, [['/', '/articles/a/']]])
  })
})

it('on Pages, an upload that is ignored is tried once more, then fails, and "Re-run jobs" works', async () => {
  const pages = await startPlatform('pages')
  await pages.deploy(['a'])
  pages.uploadsToIgnore = 1
  expect([await pages.deploy(['b']), pages.uploads]).toMatchObject([green, 3])
  pages.uploadsToIgnore = 2
  expect([await pages.deploy(['c'], { github: { run_id: '9' } }), pages.uploads]).toMatchObject([
    red('an older build'),
    5,
  ])
  expect(await pages.deploy(['c'], { github: { run_id: '9', run_attempt: '2' } })).toMatchObject(green)
})

it('a private Netlify site gets its upload and a red run, and IndexNow hears of it once it is public', async () => {
  const netlify = await startPlatform('netlify', { indexNowKey: KEY })
  netlify.isPrivate = true
  expect([await netlify.deploy(['a']), netlify.submitted()]).toMatchObject([red('Make this one public'), []])
  netlify.isPrivate = false
  expect([await netlify.deploy(['a']), netlify.uploads, netlify.submitted()]).toMatchObject([
    green,
    1,
    [['/', '/articles/a/']],
  ])
})

describe('with vsftpd and nginx', () => {
  async function startOwnServer() {
    const certificate = makeCertificate()
    const ftp = await started(startVsftpd({ certificate }))
    const web = await started(serveSite(ftp.folder, { certificate }))
    const deploy = (workflow, articles, secrets = {}) =>
      runWorkflow(workflow, checkout(web.url, articles, {}), {
        outside: () => {},
        secrets: { ...ftp.env, ...secrets },
        vars: { NODE_EXTRA_CA_CERTS: certificate.certFile },
        env: { NODE_EXTRA_CA_CERTS: certificate.certFile },
      })
    return { web, deploy }
  }

  it('the workflow is green only when the upload is what the server shows', async () => {
    const { web, deploy } = await startOwnServer()
    expect(await deploy(present('ftp'), ['a'], { FTP_SERVER_DIR: 'wrong' })).toMatchObject(red('another site, or none'))
    expect(await deploy(present('ftp'), ['a'])).toMatchObject({
      ...green,
      log: expect.stringContaining(`${web.url} serves this build`),
    })
    expect(await deploy(present('ftp'), ['b'], { FTP_SERVER_DIR: 'wrong' })).toMatchObject(red('an older build'))
    const noServer = { FTP_SERVER: '', FTP_USERNAME: '', FTP_PASSWORD: '' }
    expect(await deploy(present('ftp'), ['b'], noServer)).toMatchObject({
      ...green,
      log: expect.stringContaining('not uploaded'),
    })
  })

  it.each([
    ['first', firstRelease()],
    ['second', secondRelease('ftp')],
  ])('the workflow of the %s release still deploys', async (_, workflow) => {
    const { web, deploy } = await startOwnServer()
    const { isGreen, log } = await deploy(workflow, ['a'])
    expect([isGreen, (await web.get('articles/a/')).status], log).toEqual([true, 200])
  })
})

it.each(['pages', 'cloudflare', 'netlify', 'ftp'])(
  'upgrade brings the workflow for %s to a site of the second release',
  async host => {
    const old = { [DEPLOY]: secondRelease(host) }
    const root = writeFiles(tempDir(old), {
      [RECORD]: recordText(old),
      'package.json': '{ "dependencies": { "pushpost": "1.0.0" } }',
      'site.config.ts': `export default { url: '${URL}', name: 'Site', host: '${host}' }`,
    })
    expect((await pushpost(['upgrade'], { cwd: root })).stdout).toContain(`Updated ${DEPLOY}`)
    expect([readFileSync(join(root, DEPLOY), 'utf8'), existsSync(join(root, `${DEPLOY}.new`))]).toEqual([
      present(host),
      false,
    ])
  },
)
