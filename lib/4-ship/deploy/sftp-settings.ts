import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { decodeText } from '../../0-base/text/decode.ts'
import { fingerprintsIn } from './host-key.ts'
import { count, HOST_AND_PORT, requireAll, text } from './settings.ts'

export interface SftpSettings {
  host: string
  port: number
  user: string
  privateKey?: string
  password?: string
  /** The fingerprints that the server's key may have. With none, no credential is sent. */
  hostKeys: string[]
  /** Absolute, or from the folder that the login starts in. */
  folder: string
}

function parseHost(server: string): { host: string; port?: number } {
  const match = HOST_AND_PORT.exec(server.replace(/^(?:sftp|ssh):\/\//i, ''))
  // The value is not shown, since a pasted URL may hold the password.
  if (!match || Number(match[3]) > 65535) {
    throw new OwnerError(
      'SFTP_HOST must be a host name such as example.com. ' +
        'The user goes in SFTP_USERNAME, and the folder in SFTP_SERVER_DIR.',
    )
  }
  return { host: match[1] ?? match[2]!, port: Number(match[3]) || undefined }
}

/** The key itself, however a secret store has mangled its line ends, or the path of its file. */
function privateKeyFrom(value: string): string {
  const pem = /(-----BEGIN [A-Z ]+-----)([^]+?)(-----END [A-Z ]+-----)/.exec(value.replace(/\\r|\\n/g, '\n'))
  if (pem) return pem[2]!.includes('Proc-Type') ? pem[0] : [pem[1], ...pem[2]!.trim().split(/\s+/), pem[3]].join('\n')
  const file = value.replace(/^~(?=[/\\])/, homedir())
  if (!value.includes('\n') && existsSync(file)) return decodeText(readFileSync(file))
  return value
}

export function sftpSettings(env: NodeJS.ProcessEnv): SftpSettings {
  const key = text(env, 'SFTP_PRIVATE_KEY')
  const password = env.SFTP_PASSWORD?.replace(/[\r\n]+$/, '') || undefined
  requireAll(env, ['SFTP_HOST', 'SFTP_USERNAME'])
  if (!key && !password) throw new OwnerError('Neither SFTP_PRIVATE_KEY nor SFTP_PASSWORD is set. Set one of them.')
  const { host, port } = parseHost(text(env, 'SFTP_HOST')!)
  const pinned = text(env, 'SFTP_HOST_KEY')
  const hostKeys = fingerprintsIn(pinned ?? '')
  if (pinned && !hostKeys.length)
    throw new OwnerError(
      'SFTP_HOST_KEY holds no host key. Leave it out and run "npm run doctor", which prints the one to use.',
    )
  return {
    host,
    port: count(env, 'SFTP_PORT', 65535) ?? port ?? 22,
    user: text(env, 'SFTP_USERNAME')!,
    privateKey: key && privateKeyFrom(key),
    password,
    hostKeys,
    folder:
      text(env, 'SFTP_SERVER_DIR')
        ?.replaceAll('\\', '/')
        .replace(/^~(?=\/|$)/, '.') ?? './',
  }
}
