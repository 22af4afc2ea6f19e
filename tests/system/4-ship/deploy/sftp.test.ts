import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { checkServer } from '../../../../lib/4-ship/deploy/checks.ts'
import { builtSite, deploy, filesIn, project, relayTo, slugs, started, tryDeploy } from '../../../support/deploying.ts'
import { cleanEnv, PUSHPOST, pushpost, writeFiles } from '../../../support/run.ts'
import { makeKey, startSshd } from '../../../support/sshd.ts'
import { startVsftpd } from '../../../support/vsftpd.ts'

const [BEFORE, AFTER] = [builtSite('one', slugs(120)), builtSite('two', slugs(120))]

describe('deploying to OpenSSH', () => {
  it('uploads the site, then nothing, then only what changed', async () => {
    const ssh = await started(startSshd())
    const site = {
      ...builtSite(),
      '.htaccess': '# rules',
      'files/-a [b] {c} *.txt': 'odd name',
      'empty.txt': '',
      'big.txt': 'words '.repeat(500_000),
    }
    await deploy(ssh, site, { args: ['--dry-run'] })
    expect(existsSync(ssh.folder)).toBe(false)
    expect((await deploy(ssh, site)).uploaded.sort()).toEqual(Object.keys(site).sort())
    expect([filesIn(ssh.folder), statSync(join(ssh.folder, 'index.html')).mode & 0o777]).toEqual([site, 0o644])
    expect(await deploy(ssh, site)).toMatchObject({ uploaded: [], deleted: [] })

    writeFiles(ssh.folder, { 'theirs.txt': 'Not ours' })
    const next = { ...builtSite('one', ['first']), 'big.txt/inside.txt': 'A folder now' }
    expect((await deploy(ssh, next)).uploaded).toEqual(['big.txt/inside.txt', 'sitemap.xml'])
    expect(filesIn(ssh.folder)).toEqual({ ...next, 'theirs.txt': 'Not ours' })
  })

  it('leaves every page whole when killed midway, and then uploads only the rest', async () => {
    const ssh = await started(startSshd())
    await deploy(ssh, BEFORE)
    const pages = Object.keys(BEFORE).filter(path => path.endsWith('index.html'))
    const isHalfway = () => readFileSync(join(ssh.folder, 'articles/post-40/index.html'), 'utf8').includes('two.js')
    const env = await relayTo(ssh, () => isHalfway() && child.kill('SIGKILL'))
    const child = spawn(process.execPath, [PUSHPOST, 'deploy'], {
      cwd: project(AFTER),
      env: cleanEnv({ ...ssh.env, ...env }),
      stdio: 'ignore',
    })
    expect(await once(child, 'exit')).toEqual([null, 'SIGKILL'])
    expect(await checkServer(ssh.env)).toMatchObject({ ok: true })

    const served = filesIn(ssh.folder)
    for (const path of pages) expect([BEFORE[path], AFTER[path]]).toContain(served[path])
    const left = pages.filter(path => served[path] === BEFORE[path])
    expect([left.length > 0, left.length < pages.length - 25, served['_nuxt/two.js']]).toEqual([
      true,
      true,
      AFTER['_nuxt/two.js'],
    ])
    expect((await deploy(ssh, AFTER)).uploaded.sort()).toEqual(left.sort())
    expect(filesIn(ssh.folder)).toEqual({ ...BEFORE, ...AFTER })
  })

  it('reconnects and finishes when the network keeps cutting its connections', async () => {
    const ssh = await started(startSshd())
    const env = await relayTo(ssh, (client, packets) => packets > 61 && client.destroy())
    expect((await deploy(ssh, BEFORE, { env })).stderr).toContain('Trying again')
    expect(filesIn(ssh.folder)).toEqual(BEFORE)
  })

  it('takes over a site from FTPS without uploading it again', async () => {
    const ftp = await started(startVsftpd())
    await deploy(ftp, builtSite())
    const ssh = await started(startSshd(ftp.folder))
    await ftp.stop()
    expect(await deploy(ssh, builtSite(), { env: ftp.env })).toMatchObject({ uploaded: [], deleted: [] })
  })

  it('changes nothing when npm keeps --dry-run for itself', async () => {
    const ssh = await started(startSshd())
    const env = { npm_command: 'run', npm_lifecycle_script: 'pushpost deploy', npm_config_dry_run: 'true' }
    expect([(await tryDeploy(ssh, builtSite(), { env })).stdout, existsSync(ssh.folder)]).toEqual([
      expect.stringContaining('Dry run'),
      false,
    ])
  })
})

describe('the host key', () => {
  it.each([
    ['wrong', () => makeKey().publicKey, 'is not the one in SFTP_HOST_KEY'],
    ['missing', () => '', 'SFTP_HOST_KEY is not set'],
  ])('stops a deploy before any credential is sent when it is %s', async (_, pinned, words) => {
    const ssh = await started(startSshd())
    expect(await tryDeploy(ssh, builtSite(), { env: { SFTP_HOST_KEY: pinned() } })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(words),
    })
    expect([ssh.logins(), existsSync(ssh.folder)]).toEqual([0, false])
    await deploy(ssh, builtSite())
    expect(ssh.logins()).toBeGreaterThan(0)
  })

  it("is printed by doctor, and may be pinned in any usual form, of any of the server's keys", async () => {
    const ssh = await started(startSshd())
    await deploy(ssh, builtSite())
    const { ed25519, rsa } = ssh.hostKeys
    const { stdout } = await pushpost(['doctor'], { cwd: project({}), env: { ...ssh.env, SFTP_HOST_KEY: '' } })
    expect(stdout).toContain(ed25519.fingerprint)
    const printed = /set SFTP_HOST_KEY to: (.*)/.exec(stdout)![1]
    for (const pinned of [
      printed,
      rsa.fingerprint,
      `# a comment\r\n[127.0.0.1]:22 ${makeKey().publicKey}\r\n[127.0.0.1]:22 ${rsa.publicKey}\r\n`,
    ]) {
      expect(await checkServer({ ...ssh.env, SFTP_HOST_KEY: pinned })).toEqual({
        ok: true,
        message: expect.stringContaining('lists 11 files'),
      })
    }
  })
})

it('takes a private key as people paste it, and names a wrong one without printing it', async () => {
  const ssh = await started(startSshd())
  await deploy(ssh, builtSite())
  const { privateKey, publicKey, file } = ssh.login
  const messageFor = async (key, more = {}) =>
    (await checkServer({ ...ssh.env, SFTP_PRIVATE_KEY: key, ...more })).message
  for (const key of [file, ...['\r\n', '\\n', ' '].map(end => privateKey.replaceAll('\n', end))])
    expect(await messageFor(key)).toContain('Logged in')
  const refusals = [
    await messageFor(publicKey),
    await messageFor(makeKey('ed25519', 'a phrase').privateKey),
    await messageFor(makeKey().privateKey),
    await messageFor('', { SFTP_PASSWORD: 'AAAA-guess' }),
  ]
  expect(refusals).toEqual(
    ['not the .pub one', 'has a passphrase', 'authorized_keys', 'and SFTP_PASSWORD'].map(words =>
      expect.stringContaining(words),
    ),
  )
  expect(refusals.join()).not.toContain('AAAA')
})
