import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { parse } from 'yaml'
import { RECORD, recordText } from '../../../../lib/5-setup/scaffold/copied-files.ts'
import { DAILY, DEPLOY, workflowsFor } from '../../../../lib/5-setup/scaffold/workflows.ts'
import { makeCertificate } from '../../../support/certificate.ts'
import { builtSite, project, started, URL } from '../../../support/deploying.ts'
import { FIRST_RELEASE } from '../../../support/first-release.ts'
import { RUN_COMMIT, startGitHubPages } from '../../../support/github-pages.ts'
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
const thirdRelease = name => readFileSync(join(REPO, `tests/fixtures/deploy-32802dd/${name}.yml`), 'utf8')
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
  const artifacts: { run: string; name: string; upload: () => void }[] = []
  const github = await started(startGitHubPages(id => artifacts[id - 1].upload()))
  const caches = new Map()
  let runs = 0

  function deploy(articles, { workflow = present(host), ...given }: any = {}) {
    const run = { run_id: String(++runs), sha: String(runs).padStart(40, '0'), token: github.token, ...given }
    const root = checkout(`${origin}/`, articles, { host, ...settings })
    function upload() {
      state.uploads++
      if (state.uploadsToIgnore-- <= 0) state.files = filesUnder(join(root, '.output/public'))
    }
    const actions = {
      'wrangler': upload,
      'netlify-cli': upload,
      'actions/configure-pages': () => ({ base_url: origin }),
      'actions/upload-pages-artifact': ({ name = 'github-pages' }) => ({
        artifact_id: String(artifacts.push({ run: run.run_id, name, upload })),
      }),
      'actions/deploy-pages': ({ artifact_name: name = 'github-pages' }) => {
        const named = artifacts.filter(artifact => artifact.run === run.run_id && artifact.name === name)
        if (named.length !== 1) throw new Error(`${named.length} artifacts are named ${name}`)
        github.deployByAction(artifacts.indexOf(named[0]) + 1, run.sha)
      },
      'actions/cache/restore': ({ path, 'restore-keys': prefix }) => {
        const newest = [...caches.keys()].findLast(key => key.startsWith(prefix))
        if (newest) cpSync(caches.get(newest), join(root, path), { recursive: true })
      },
      // A key is never saved twice.
      'actions/cache/save': ({ path, key }) => void (caches.has(key) || caches.set(key, join(root, path))),
    }
    const outside = (name, inputs) => actions[name]?.(inputs)
    github.mayWriteContents = parse(workflow).permissions.contents === 'write'
    const env = { ...github.env, GITHUB_SHA: run.sha, INDEXNOW_ENDPOINT: indexNow.endpoint }
    return runWorkflow(workflow, root, { outside, github: run, env })
  }
  const submitted = () => indexNow.submissions.map(urls => urls.map(url => url.slice(origin.length)).sort())
  return Object.assign(state, { deploy, github, indexNow, submitted })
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
  expect([await pages.deploy(['c'], { run_id: '9', sha: RUN_COMMIT }), pages.uploads]).toMatchObject([
    red('an older build'),
    5,
  ])
  expect(await pages.deploy(['c'], { run_id: '9', sha: RUN_COMMIT, run_attempt: '2' })).toMatchObject(green)
})

it("on Pages, a second build of one commit goes live, where the third release's workflow says how to get that", async () => {
  const pages = await startPlatform('pages')
  const released = { sha: RUN_COMMIT, workflow: thirdRelease('pages') }
  expect(await pages.deploy(['a'], released)).toMatchObject(green)
  expect(await pages.deploy(['b'], released)).toMatchObject(red('npx pushpost upgrade'))
  expect(await pages.deploy(['b'], { sha: RUN_COMMIT })).toMatchObject(green)
  expect(pages.files.has('articles/b/index.html')).toBe(true)
})

it('on Pages, "try again later" gets another try', async () => {
  const pages = await startPlatform('pages')
  pages.github.troubles = [['deployment_failed']]
  const { isGreen, log } = await pages.deploy(['a'])
  expect([isGreen, pages.files.has('articles/a/index.html')], log).toEqual([true, true])
  expect(log).toMatch(/try again later.*went to Pages again/s)
  expect(log).not.toContain('secret-')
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

describe('upgrade, on a Pages site of the third release', () => {
  const old = { [DEPLOY]: thirdRelease('pages'), [DAILY]: thirdRelease('pages-daily') }
  const fresh = workflowsFor(REPO, 'pages', undefined)

  async function upgraded(edits = {}) {
    const root = writeFiles(tempDir({ ...old, ...edits }), {
      [RECORD]: recordText(old),
      'package.json': '{ "dependencies": { "pushpost": "1.0.0" } }',
      'site.config.ts': `export default { url: '${URL}', name: 'Site', host: 'pages' }`,
    })
    const { stdout } = await pushpost(['upgrade'], { cwd: root })
    return { stdout, read: path => readFileSync(join(root, path), 'utf8') }
  }

  it('brings Deploy and Daily together', async () => {
    const { read } = await upgraded()
    expect([DEPLOY, DAILY].map(read)).toEqual([fresh[DEPLOY], fresh[DAILY]])
  })

  it("leaves Deploy until the owner's own Daily grants what the new one needs", async () => {
    const { stdout, read } = await upgraded({ [DAILY]: old[DAILY].replace('17 5', '17 9') })
    expect([read(DEPLOY), read(`${DEPLOY}.new`)]).toEqual([old[DEPLOY], fresh[DEPLOY]])
    expect(stdout).toContain('needs "contents: write"')
    expect(stdout).not.toContain(`You changed ${DEPLOY}`)
  })
})
