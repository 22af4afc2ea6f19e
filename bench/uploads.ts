import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { freePort } from './local.ts'

/**
 * A line for each file that an upload sends after `edit`, from the log of a real vsftpd on loopback.
 * It speaks plain FTP, since only the files matter.
 */
export async function uploadsAfter(
  scratch: string,
  upload: (port: number) => Promise<unknown>,
  edit: () => Promise<unknown>,
): Promise<string[]> {
  const port = await freePort()
  const home = mkdtempSync(join(scratch, 'ftp-'))
  const [config, log] = [join(home, 'vsftpd.conf'), join(home, 'vsftpd.log')]
  const on = [
    'listen',
    'run_as_launching_user',
    'anonymous_enable',
    'write_enable',
    'anon_upload_enable',
    'anon_mkdir_write_enable',
    'anon_other_write_enable',
    'xferlog_enable',
  ]
  const values = {
    listen_address: '127.0.0.1',
    listen_port: port,
    seccomp_sandbox: 'NO',
    anon_umask: '022',
    anon_root: home,
    vsftpd_log_file: log,
  }
  writeFileSync(
    config,
    [...on.map(name => [name, 'YES']), ...Object.entries(values)].map(pair => `${pair.join('=')}\n`).join(''),
  )
  const server = spawn('vsftpd', [config], {
    env: { PATH: `${process.env.PATH}${delimiter}/usr/sbin` },
    stdio: 'ignore',
  })
  try {
    await once(server, 'spawn').catch(() =>
      Promise.reject(new Error('The deploy comparison needs vsftpd: apt-get install vsftpd.')),
    )
    await sleep(1000)
    const uploaded = (): string[] => readFileSync(log, 'utf8').match(/OK UPLOAD.*/g)!
    await upload(port)
    const before = uploaded()
    await edit()
    await upload(port)
    return uploaded().slice(before.length)
  } finally {
    server.kill()
    rmSync(home, { recursive: true, force: true })
  }
}
