import type { Connection } from './connection.ts'
import { ftpSettings, text, transportWarning } from './settings.ts'
import { sftpSettings } from './sftp-settings.ts'

const SFTP_CONNECTIONS = 4
const FTP_ACCOUNT = ['FTP_SERVER', 'FTP_USERNAME', 'FTP_PASSWORD']
const SFTP_ACCOUNT = ['SFTP_HOST', 'SFTP_USERNAME', 'SFTP_PRIVATE_KEY', 'SFTP_PASSWORD']

export const HOW_TO_UPLOAD =
  'Set SFTP_HOST, SFTP_USERNAME, SFTP_HOST_KEY and SFTP_PRIVATE_KEY, or FTP_SERVER, FTP_USERNAME and FTP_PASSWORD. ' +
  'On GitHub they go under Settings > Secrets and variables > Actions.'

/** The owner's server, over either protocol. */
export interface Server {
  host: string
  folder: string
  folderVariable: string
  connections: number
  /** What the owner gave up by these settings, if anything. */
  warning?: string
  open: () => Promise<Connection>
}

export function hasServer(env: NodeJS.ProcessEnv): boolean {
  return [...FTP_ACCOUNT, ...SFTP_ACCOUNT].some(name => text(env, name))
}

/** SFTP wins when both are set, so that a site can move to it before the old secrets are removed. */
export function serverFrom(env: NodeJS.ProcessEnv, host?: string): Server {
  if (SFTP_ACCOUNT.some(name => text(env, name)) || (host === 'sftp' && !hasServer(env))) {
    const settings = sftpSettings(env)
    const open = async (): Promise<Connection> => (await import('./sftp.ts')).openSftp(settings)
    return {
      host: settings.host,
      folder: settings.folder,
      folderVariable: 'SFTP_SERVER_DIR',
      connections: SFTP_CONNECTIONS,
      open,
    }
  }
  const settings = ftpSettings(env)
  const open = async (): Promise<Connection> => (await import('./ftp.ts')).openFtp(settings)
  const { folder, connections } = settings
  return {
    host: settings.host,
    folder,
    folderVariable: 'FTP_SERVER_DIR',
    connections,
    warning: transportWarning(settings),
    open,
  }
}
