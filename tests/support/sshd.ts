import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync } from 'node:fs'
import { userInfo } from 'node:os'
import { join } from 'node:path'
import { freePort, startServer } from './ports.ts'
import { findProgram } from './programs.ts'
import { tempDir, writeFiles } from './run.ts'

export function makeKey(type = 'ed25519', passphrase = '') {
  const file = join(tempDir(), 'key')
  execFileSync('ssh-keygen', ['-q', '-t', type, '-N', passphrase, '-f', file])
  const fingerprint = execFileSync('ssh-keygen', ['-l', '-f', file], { encoding: 'utf8' }).split(' ')[1]
  return {
    file,
    fingerprint,
    privateKey: readFileSync(file, 'utf8'),
    publicKey: readFileSync(`${file}.pub`, 'utf8').trim(),
  }
}

/**
 * A real OpenSSH on loopback that gives this user SFTP alone, by key. `env` is all that `pushpost deploy` needs to
 * upload into `folder`.
 */
export async function startSshd(folder = join(tempDir(), 'www')) {
  const [login, ed25519, rsa] = [makeKey(), makeKey(), makeKey('rsa')]
  const port = await freePort()
  const config = writeFiles(tempDir(), {
    sshd_config: [
      `ListenAddress 127.0.0.1:${port}`,
      `HostKey "${ed25519.file}"`,
      `HostKey "${rsa.file}"`,
      `AuthorizedKeysFile "${login.file}.pub"`,
      'StrictModes no',
      'PidFile none',
      // Without PAM, an account that has no password counts as locked.
      `UsePAM ${process.getuid?.() === 0 ? 'yes' : 'no'}`,
      'PasswordAuthentication no',
      'KbdInteractiveAuthentication no',
      'DisableForwarding yes',
      'Subsystem sftp internal-sftp',
      'ForceCommand internal-sftp -u 022',
      'LogLevel DEBUG1',
    ].join('\n'),
  })
  // As root, sshd needs the folder that its service would make.
  if (process.getuid?.() === 0) mkdirSync('/run/sshd', { recursive: true })
  const { stop, output } = await startServer(findProgram('sshd'), ['-D', '-e', '-f', join(config, 'sshd_config')], port)
  return {
    folder,
    port,
    stop,
    login,
    hostKeys: { ed25519, rsa },
    /** How many requests to log in it has seen. */
    logins: () => output().match(/userauth-request/g)?.length ?? 0,
    env: {
      SFTP_HOST: '127.0.0.1',
      SFTP_PORT: String(port),
      SFTP_USERNAME: userInfo().username,
      SFTP_PRIVATE_KEY: login.privateKey,
      SFTP_HOST_KEY: ed25519.publicKey,
      SFTP_SERVER_DIR: folder,
    },
  }
}
