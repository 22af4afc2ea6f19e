import { OwnerError } from '../../0-base/cli/errors.ts'

export interface FtpSettings {
  host: string
  port: number
  user: string
  password: string
  /** Absolute, or from the folder that the login starts in. */
  folder: string
  tls: 'explicit' | 'implicit' | 'off'
  /** The name that the server's certificate must hold. */
  certificateHost: string
  checkCertificate: boolean
  /** Each file takes a data connection and five commands, so more of these speed up a large first deploy. */
  connections: number
}

/** An IPv6 address, a name, and a port. */
export const HOST_AND_PORT = /^(?:\[([\da-f:.]+)\]|([^\s/:@]+))(?::(\d+))?\/?$/i

/** GitHub passes a secret that is not set as an empty string, and a pasted one often ends in a line break. */
export function text(env: NodeJS.ProcessEnv, name: string): string | undefined {
  return env[name]?.trim() || undefined
}

function choice<const Choice extends string>(
  env: NodeJS.ProcessEnv,
  name: string,
  choices: [Choice, ...Choice[]],
): Choice {
  const value = text(env, name)?.toLowerCase() ?? choices[0]
  const match = choices.find(known => known === value)
  if (!match) throw new OwnerError(`${name} is "${value}". Set it to one of: ${choices.join(', ')}.`)
  return match
}

export function count(env: NodeJS.ProcessEnv, name: string, most: number): number | undefined {
  const value = text(env, name)
  if (value === undefined) return undefined
  if (/^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= most) return Number(value)
  throw new OwnerError(`${name} must be a whole number from 1 to ${most}.`)
}

/** Hosts show the server as `ftp.example.com`, `ftp://ftp.example.com/` or `ftp.example.com:21`. */
function parseServer(server: string): { host: string; port?: number } {
  if (/^(?:sftp|ssh):\/\//i.test(server)) {
    throw new OwnerError(
      'FTP_SERVER is an SFTP address. That is another protocol: set SFTP_HOST and the other SFTP_ variables instead.',
    )
  }
  const match = HOST_AND_PORT.exec(server.replace(/^ftp(?:s|es)?:\/\//i, ''))
  // The value is not shown, since a pasted URL may hold the password.
  if (!match || Number(match[3]) > 65535) {
    throw new OwnerError(
      'FTP_SERVER must be a host name such as ftp.example.com. ' +
        'The login goes in FTP_USERNAME and FTP_PASSWORD, and the folder in FTP_SERVER_DIR.',
    )
  }
  return { host: match[1] ?? match[2]!, port: Number(match[3]) || undefined }
}

export function requireAll(env: NodeJS.ProcessEnv, names: string[]): void {
  const missing = names.filter(name => !text(env, name))
  if (missing.length) {
    throw new OwnerError(
      `${missing.join(', ')} ${missing.length > 1 ? 'are' : 'is'} not set. ` +
        'Deploy reads the account from the environment; ' +
        'on GitHub, add repository secrets under Settings > Secrets and variables > Actions.',
    )
  }
}

export function ftpSettings(env: NodeJS.ProcessEnv): FtpSettings {
  requireAll(env, ['FTP_SERVER', 'FTP_USERNAME', 'FTP_PASSWORD'])
  const server = parseServer(text(env, 'FTP_SERVER')!)
  const tls = choice(env, 'FTP_TLS', ['explicit', 'implicit', 'off'])
  return {
    host: server.host,
    port: count(env, 'FTP_PORT', 65535) ?? server.port ?? (tls === 'implicit' ? 990 : 21),
    user: text(env, 'FTP_USERNAME')!,
    password: env.FTP_PASSWORD!.replace(/[\r\n]+$/, ''),
    folder: text(env, 'FTP_SERVER_DIR')?.replaceAll('\\', '/') ?? './',
    tls,
    certificateHost: text(env, 'FTP_CERTIFICATE_HOST') ?? server.host,
    checkCertificate: choice(env, 'FTP_CHECK_CERTIFICATE', ['true', 'false']) === 'true',
    connections: count(env, 'FTP_CONNECTIONS', 16) ?? 4,
  }
}

/** What the owner gave up by these settings, if anything. */
export function transportWarning({ tls, checkCertificate }: FtpSettings): string | undefined {
  if (tls === 'off') return 'FTP_TLS is off, so the password and the files travel unencrypted.'
  return checkCertificate
    ? undefined
    : 'FTP_CHECK_CERTIFICATE is false, so whoever answers at this address gets the password.'
}
