import { randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { makeCertificate } from './certificate.ts'
import { freePort, startServer } from './ports.ts'
import { findProgram } from './programs.ts'
import { tempDir } from './run.ts'

/**
 * A real vsftpd on loopback that requires TLS and a password. `env` is all that `pushpost deploy` needs to upload into
 * `folder`, and `commands()` is what clients have sent. `config` adds to vsftpd.conf or overrides it.
 */
export async function startVsftpd({ config = {}, certificate = makeCertificate() } = {}) {
  const home = tempDir()
  const folder = join(home, 'public_html')
  mkdirSync(folder)
  const password = randomUUID()
  const state = tempDir({ passwords: `${password}\n` })
  const logFile = join(state, 'vsftpd.log')
  const port = await freePort()
  const settings = {
    listen: 'YES',
    listen_address: '127.0.0.1',
    listen_port: port,
    background: 'NO',
    seccomp_sandbox: 'NO',
    // Needs no system account, but then has only the anonymous one, which takes its password from a list.
    run_as_launching_user: 'YES',
    anonymous_enable: 'YES',
    secure_email_list_enable: 'YES',
    email_password_file: join(state, 'passwords'),
    delay_failed_login: 0,
    anon_root: home,
    anon_umask: '022',
    anon_world_readable_only: 'NO',
    write_enable: 'YES',
    anon_upload_enable: 'YES',
    anon_mkdir_write_enable: 'YES',
    anon_other_write_enable: 'YES',
    ssl_enable: 'YES',
    allow_anon_ssl: 'YES',
    force_anon_logins_ssl: 'YES',
    force_anon_data_ssl: 'YES',
    require_ssl_reuse: 'YES',
    ssl_ciphers: 'HIGH',
    rsa_cert_file: certificate.certFile,
    rsa_private_key_file: certificate.keyFile,
    xferlog_enable: 'YES',
    log_ftp_protocol: 'YES',
    vsftpd_log_file: logFile,
    ...config,
  }
  const file = join(state, 'vsftpd.conf')
  writeFileSync(
    file,
    Object.entries(settings)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  )
  const { stop } = await startServer(findProgram('vsftpd'), [file], port)
  return {
    folder,
    port,
    stop,
    env: {
      FTP_SERVER: '127.0.0.1',
      FTP_PORT: String(port),
      FTP_USERNAME: 'ftp',
      FTP_PASSWORD: password,
      FTP_SERVER_DIR: 'public_html/',
      NODE_EXTRA_CA_CERTS: certificate.certFile,
    },
    commands: () =>
      [
        ...(existsSync(logFile) ? readFileSync(logFile, 'utf8') : '').matchAll(/FTP command: Client "[^"]+", "(.*)"/g),
      ].map(match => match[1]),
  }
}
