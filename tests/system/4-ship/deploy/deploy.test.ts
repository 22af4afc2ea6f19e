import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { checkServer } from '../../../../lib/4-ship/deploy/checks.ts'
import { MANIFEST, sha256 } from '../../../../lib/4-ship/deploy/paths.ts'
import { ACTION_STATE } from '../../../../lib/2-make/outputs/served-files.ts'
import { makeCertificate } from '../../../support/certificate.ts'
import {
  builtSite,
  deploy,
  filesIn,
  project,
  relayTo,
  slugs,
  started,
  tryDeploy,
  URL,
} from '../../../support/deploying.ts'
import { startIndexNow } from '../../../support/indexnow.ts'
import { serveSite } from '../../../support/nginx-site.ts'
import { cleanEnv, PUSHPOST, pushpost, writeFiles } from '../../../support/run.ts'
import { startVsftpd } from '../../../support/vsftpd.ts'

const KEY = '0123456789abcdef'
const ftpServer = (options = {}) => started(startVsftpd(options))

describe('deploying to vsftpd', () => {
  it('uploads the site, then nothing, then only what changed', async () => {
    const ftp = await ftpServer()
    const site = {
      ...builtSite(),
      '.htaccess': '# rules',
      'files/-a [b] {c} *.txt': 'odd name',
      'empty.txt': '',
      'big.txt': 'words '.repeat(500_000),
    }
    expect((await deploy(ftp, site)).uploaded.sort()).toEqual(Object.keys(site).sort())
    expect(filesIn(ftp.folder)).toEqual(site)

    const sent = ftp.commands().length
    expect(await deploy(ftp, site)).toMatchObject({ uploaded: [], deleted: [], unchanged: Object.keys(site).length })
    expect(
      ftp
        .commands()
        .slice(sent)
        .filter(command => command.startsWith('STOR')),
    ).toEqual([])

    const next = { ...builtSite('one', ['first']), 'empty.txt/now-a-folder.txt': 'new', 'files': 'now a file' }
    const { stdout } = await tryDeploy(ftp, next)
    expect(stdout).toContain('Deployed: 3 uploaded, 5 deleted')
    expect(filesIn(ftp.folder)).toEqual(next)
    expect(readdirSync(join(ftp.folder, 'articles'))).toEqual(['first'])
  })

  it('shows the plan in a dry run without making the folder, which a real run makes', async () => {
    const ftp = await ftpServer()
    const env = { FTP_SERVER_DIR: './public_html/my sites/blog' }
    const { stdout } = await tryDeploy(ftp, builtSite(), { args: ['--dry-run'], env })
    expect(stdout).toMatch(/upload {2}_nuxt\/one\.js[^]*upload {2}sitemap\.xml\nDry run: 11 to upload/)
    expect(readdirSync(ftp.folder)).toEqual([])
    await deploy(ftp, builtSite(), { env })
    expect(filesIn(join(ftp.folder, 'my sites/blog'))).toEqual(builtSite())
  })

  it('makes a folder again that was removed by hand, and leaves unrelated files alone', async () => {
    const ftp = await ftpServer()
    await deploy(ftp, builtSite('one', ['first', 'second', 'third']))
    rmSync(join(ftp.folder, 'articles'), { recursive: true })
    const unrelated = { 'articles/third/mine.txt': 'mine', 'cgi-bin/form.php': 'mine' }
    writeFiles(ftp.folder, unrelated)
    await deploy(ftp, builtSite('one', ['first']))
    expect(filesIn(ftp.folder)).toEqual({ ...builtSite('one', ['first']), ...unrelated })
  })

  it("adopts FTP-Deploy-Action's state, and does not follow it out of the folder", async () => {
    const ftp = await ftpServer()
    const before = { ...builtSite(), 'llms.txt': 'old', 'gone.txt': 'gone', '../outside.txt': 'mine' }
    const data = Object.entries(before).map(([name, text]) => ({
      type: 'file',
      name,
      size: text.length,
      hash: sha256(text),
    }))
    writeFiles(ftp.folder, { ...before, [ACTION_STATE]: JSON.stringify({ version: '1.0.0', data }) })
    expect(await deploy(ftp, builtSite())).toMatchObject({ uploaded: ['llms.txt'], deleted: ['gone.txt'] })
    expect(existsSync(join(ftp.folder, '../outside.txt'))).toBe(true)
  })

  it.each([
    ['corrupt', '{"version":1,', {}],
    ['not allowed to be read', '{}', { download_enable: 'NO' }],
  ])('stops at a manifest that is %s, until --fresh is given', async (_, text, config) => {
    const ftp = await ftpServer({ config })
    writeFiles(ftp.folder, { [MANIFEST]: text })
    expect(await tryDeploy(ftp, builtSite())).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/cannot be read[^]*--fresh/),
    })
    expect(filesIn(ftp.folder)).toEqual({})
    await deploy(ftp, builtSite(), { args: ['--fresh'] })
    expect(filesIn(ftp.folder)).toEqual(builtSite())
  })

  it.each([
    ['allows one connection', { max_per_ip: 1 }],
    ['forbids SIZE and EPSV', { cmds_denied: 'EPSV,SIZE' }],
  ])('works with a server that %s', async (_, config) => {
    const ftp = await ftpServer({ config })
    await deploy(ftp, builtSite('one', slugs(10)))
    expect(filesIn(ftp.folder)).toEqual(builtSite('one', slugs(10)))
    expect((await deploy(ftp, builtSite('one', slugs(10)))).uploaded).toEqual([])
  })

  it('says so when the account may not write', async () => {
    const ftp = await ftpServer({ config: { write_enable: 'NO' } })
    expect(await tryDeploy(ftp, builtSite())).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/550 Permission denied[^]*may write/),
    })
  })

  it('tells IndexNow of added, changed and removed pages, and only warns when it is down', async () => {
    const ftp = await ftpServer()
    const indexNow = await started(startIndexNow(url => filesIn(ftp.folder)[url.slice(URL.length)]))
    const options = { settings: { indexNowKey: KEY }, env: { INDEXNOW_ENDPOINT: indexNow.endpoint } }
    const site = articles => ({ ...builtSite('one', articles), [`${KEY}.txt`]: KEY })
    await deploy(ftp, site(['first', 'second']), options)
    indexNow.outage = 503
    expect((await deploy(ftp, site(['first', '天気']), options)).stderr).toContain('Warning: IndexNow')
    indexNow.outage = 0
    await deploy(ftp, site(['first', '天気']), options)
    expect(indexNow.submissions.map(urls => urls.map(url => url.slice(URL.length)).sort())).toEqual([
      ['', 'articles/first/', 'articles/second/'],
      ['articles/%E5%A4%A9%E6%B0%97/', 'articles/second/'],
    ])
  })
})

describe('an interrupted deploy', () => {
  const [BEFORE, AFTER] = [builtSite('one', slugs(120)), builtSite('two', slugs(120))]

  it.each([
    ['the same build', AFTER],
    ['a reverted build', BEFORE],
  ])('leaves every served page whole when killed, and %s then finishes', async (_, next) => {
    const ftp = await ftpServer()
    await deploy(ftp, BEFORE)
    const web = await started(serveSite(ftp.folder))
    const pages = Object.keys(BEFORE).filter(path => path.endsWith('index.html'))

    let sent = 0
    const env = await relayTo(ftp, () => ++sent === 300 && child.kill('SIGKILL'))
    const child = spawn(process.execPath, [PUSHPOST, 'deploy'], {
      cwd: project(AFTER),
      env: cleanEnv({ ...ftp.env, ...env }),
      stdio: 'ignore',
    })
    expect(await once(child, 'exit')).toEqual([null, 'SIGKILL'])

    for (const path of pages) {
      const { text } = await web.get(path)
      expect([BEFORE[path], AFTER[path]]).toContain(text)
      expect((await web.get(/src="(.+?)"/.exec(text)[1])).status).toBe(200)
    }
    const done = pages.filter(path => readFileSync(join(ftp.folder, path), 'utf8') === AFTER[path]).length
    expect(done).toBeGreaterThan(25)
    expect(done).toBeLessThan(pages.length)
    expect((await deploy(ftp, next)).uploaded).toHaveLength(next === AFTER ? pages.length - done : done)
    // Both scripts stay, since a tab may be open on either version.
    expect(filesIn(ftp.folder)).toEqual({ ...BEFORE, ...AFTER, ...next })
    expect((await web.get(MANIFEST)).status).toBe(404)
  })

  it('reconnects and finishes when the network keeps cutting its connections', async () => {
    const ftp = await ftpServer()
    const env = await relayTo(ftp, (client, packets) => packets > 61 && client.destroy())
    const { stderr } = await deploy(ftp, BEFORE, { env })
    expect(stderr).toContain('Trying again')
    expect(filesIn(ftp.folder)).toEqual(BEFORE)
  })
})

describe('the transport', () => {
  const NO_TLS = { config: { ssl_enable: 'NO' } }
  const otherName = () => ({ certificate: makeCertificate(['shared.example.net']) })

  it.each([
    ['no TLS', () => NO_TLS, {}, /does not offer TLS/],
    [
      'a certificate for another name',
      otherName,
      {},
      /for another name[^]*shared\.example\.net[^]*FTP_CERTIFICATE_HOST/,
    ],
    [
      'a certificate that is not for the named host',
      () => ({}),
      { FTP_CERTIFICATE_HOST: 'shared.example.net' },
      /for another name/,
    ],
    [
      'an untrusted certificate',
      () => ({}),
      { NODE_EXTRA_CA_CERTS: '', NODE_TLS_REJECT_UNAUTHORIZED: '0' },
      /is not trusted/,
    ],
    [
      'implicit TLS with a wrong certificate',
      () => ({ ...otherName(), config: { implicit_ssl: 'YES' } }),
      { FTP_TLS: 'implicit' },
      /for another name/,
    ],
  ])('refuses %s before the password is sent', async (_, options, env, message) => {
    const ftp = await ftpServer(options())
    expect(await tryDeploy(ftp, builtSite(), { env })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    })
    expect(ftp.commands().filter(command => /^(?:USER|PASS)/.test(command))).toEqual([])
  })

  it.each([
    ['plain FTP', () => NO_TLS, { FTP_TLS: 'off' }, true],
    ['an unchecked certificate', otherName, { FTP_CHECK_CERTIFICATE: 'false', NODE_EXTRA_CA_CERTS: '' }, true],
    ['a named certificate host', otherName, { FTP_CERTIFICATE_HOST: 'shared.example.net' }, false],
    ['implicit TLS', () => ({ config: { implicit_ssl: 'YES' } }), { FTP_TLS: 'implicit' }, false],
    [
      'implicit TLS and a named host',
      () => ({ ...otherName(), config: { implicit_ssl: 'YES' } }),
      { FTP_TLS: 'implicit', FTP_CERTIFICATE_HOST: 'shared.example.net' },
      false,
    ],
  ])('uses %s when told to', async (_, options, env, warns) => {
    const ftp = await ftpServer(options())
    expect((await deploy(ftp, builtSite(), { env })).stderr.includes('Warning: FTP_')).toBe(warns)
    expect(filesIn(ftp.folder)).toEqual(builtSite())
  })

  it("keeps to the server's own address when a passive reply names another", async () => {
    const ftp = await ftpServer({ config: { cmds_denied: 'EPSV', pasv_address: '0.0.0.0' } })
    await deploy(ftp, builtSite())
    expect([filesIn(ftp.folder), ftp.commands()]).toEqual([builtSite(), expect.arrayContaining(['PASV'])])
  })

  it('takes the certificate to trust from a .env in UTF-16, and names a password that is cut at its #', async () => {
    const ftp = await ftpServer()
    const root = project(builtSite())
    function withEnvFile(variables) {
      const text = `\uFEFF${Object.entries(variables)
        .map(pair => pair.join('='))
        .join('\r\n')}\r\n`
      return pushpost(['deploy'], {
        cwd: writeFiles(root, { '.env': Buffer.from(text, 'utf16le') }),
        env: { NODE_EXTRA_CA_CERTS: undefined },
      })
    }
    const cut = await withEnvFile({ ...ftp.env, FTP_PASSWORD: 'Xy7#kP2q' })
    expect([cut.stderr, cut.stderr.includes('Xy7')]).toEqual([
      expect.stringMatching(/line 4: the value of FTP_PASSWORD is cut at its #[^]*refused the login/),
      false,
    ])
    expect(await withEnvFile(ftp.env)).toMatchObject({ status: 0 })
  })

  it('tries a wrong password once, and does not print it', async () => {
    const ftp = await ftpServer()
    const { status, output } = await tryDeploy(ftp, builtSite(), { env: { FTP_PASSWORD: 'not-the-password' } })
    expect([status, output]).toEqual([1, expect.stringMatching(/refused the login[^]*FTP_PASSWORD/)])
    expect(output).not.toContain('not-the-password')
    expect(ftp.commands().filter(command => command.startsWith('PASS'))).toHaveLength(1)
  })

  it('names the settings to check when nothing answers', async () => {
    const ftp = await ftpServer()
    await ftp.stop()
    expect(await tryDeploy(ftp, builtSite())).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/ECONNREFUSED[^]*FTP_PORT/),
    })
  })
})

it.each([
  ['an empty build', {}, {}, /no build to deploy/],
  ['an incomplete build', { ...builtSite(), 'articles/first/index.html': '' }, {}, /incomplete[^]*articles\/first/],
  [
    'a build that fails the audit',
    {
      ...builtSite(),
      'index.html': builtSite()['index.html'].replace('</h1>', '</h1><script type="application/ld+json">{,}</script>'),
    },
    {},
    /json-syntax[^]*fails the audit/,
  ],
  ['the placeholder URL', builtSite(), { url: 'https://your-site.example' }, /placeholder/],
])('deploy refuses %s without connecting', async (_, files, settings, message) => {
  const ftp = await ftpServer()
  expect(await tryDeploy(ftp, files, { settings })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
  expect(ftp.commands()).toEqual([])
})

it("the doctor's FTP check finds each fault, and writes nothing", async () => {
  const ftp = await ftpServer()
  // This process started too early to trust the certificate.
  const env = { ...ftp.env, FTP_CHECK_CERTIFICATE: 'false' }
  const verdict = (ok, text) => ({ ok, message: expect.stringContaining(text) })
  expect(await checkServer({})).toEqual(verdict(false, 'FTP_SERVER, FTP_USERNAME, FTP_PASSWORD are not set'))
  expect(await checkServer(ftp.env)).toEqual(verdict(false, 'is not trusted'))
  expect(await checkServer({ ...env, FTP_PASSWORD: 'wrong' })).toEqual(verdict(false, 'refused the login'))
  expect(await checkServer({ ...env, FTP_SERVER_DIR: 'public_htlm' })).toEqual(
    verdict(false, 'no folder "public_htlm"'),
  )
  expect(await checkServer(env)).toEqual(verdict(true, 'no manifest yet'))
  writeFiles(ftp.folder, { [MANIFEST]: '{' })
  expect(await checkServer(env)).toEqual(verdict(false, 'not valid JSON'))
  expect(ftp.commands().filter(command => /^(?:STOR|MKD|DELE|RN|RMD)/.test(command))).toEqual([])
})
