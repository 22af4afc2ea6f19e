import { posix } from 'node:path'
import type { Client, FileEntry, SFTPWrapper, Stats } from 'ssh2'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { type Connection, ConnectionLost, Refusal, unlessRefused } from './connection.ts'
import { foldersOf, rootOf } from './paths.ts'
import type { SftpSettings } from './sftp-settings.ts'
import { logIn } from './ssh-login.ts'

/** SFTP's statuses for "no connection" and "connection lost". Every other one is the server's considered answer. */
const LOST = [6, 7]
/** The web server is another user, and must be able to read. The account's umask still applies. */
const FILE_MODE = 0o666

type Done<Result> = (error?: Error | null, result?: Result) => void
type Request = <Result = void>(
  verb: string,
  path: string,
  send: (path: string, done: Done<Result>) => void,
) => Promise<Result>

/** ssh2 never answers a request on a connection that has closed, so the closing answers it. */
function requester(client: Client): { request: Request; lose: () => void } {
  const waiting = new Set<Done<never>>()
  let isLost = false
  function lose(): void {
    isLost = true
    for (const done of waiting) done(new Error('the connection was closed'))
  }
  client.on('close', lose)

  const request: Request = (verb, path, send) =>
    new Promise((resolve, reject) => {
      const done: Parameters<typeof send>[1] = (error, result) => {
        waiting.delete(done)
        if (!error) return resolve(result!)
        const { code } = error as { code?: unknown }
        const isRefusal = typeof code === 'number' && !LOST.includes(code)
        reject(new (isRefusal ? Refusal : ConnectionLost)(`Could not ${verb} ${path}: ${messageOf(error)}`))
      }
      waiting.add(done)
      if (isLost) lose()
      else send(path, done)
    })
  return { request, lose }
}

/** A plain rename will not replace a file. Where OpenSSH's own is missing, deploy moves the old file aside. */
function rename(sftp: SFTPWrapper, from: string, to: string, done: Done<void>): void {
  try {
    sftp.ext_openssh_rename(from, to, done)
  } catch {
    sftp.rename(from, to, done)
  }
}

function connectionOver(sftp: SFTPWrapper, request: Request, root: string): Omit<Connection, 'close'> {
  const absolute = (path: string): string => posix.join(root, path)
  const stat = (verb: string, path: string): Promise<Stats> =>
    request(verb, absolute(path), (path, done) => sftp.stat(path, done))
  const make = (path: string): Promise<void> => request('make', path, (path, done) => sftp.mkdir(path, done))
  return {
    async list(folder) {
      const files = await request<FileEntry[]>('list', absolute(folder), (path, done) => sftp.readdir(path, done))
      return files.map(file => file.filename)
    },
    async size(path) {
      const stats = await stat('measure', path)
      if (stats.isDirectory()) throw new Refusal(`${absolute(path)} is a folder.`)
      return stats.size
    },
    async enter(folder) {
      if (!(await stat('enter', folder)).isDirectory()) throw new Refusal(`${absolute(folder)} is not a folder.`)
    },
    download: path => request('read', absolute(path), (path, done) => sftp.readFile(path, done)),
    upload: (path, bytes) =>
      request('write', absolute(path), (path, done) =>
        sftp.writeFile(path, Buffer.from(bytes), { mode: FILE_MODE }, done),
      ),
    rename: (from, to) =>
      request('rename a file to', absolute(to), (path, done) => rename(sftp, absolute(from), path, done)),
    remove: path => request('delete', absolute(path), (path, done) => sftp.unlink(path, done)),
    async makeFolder(folder) {
      if (folder === '') for (const parent of foldersOf(root).filter(Boolean)) await unlessRefused(make(parent))
      await make(absolute(folder))
    },
    removeFolder: folder => request('delete', absolute(folder), (path, done) => sftp.rmdir(path, done)),
  }
}

export async function openSftp(settings: SftpSettings): Promise<Connection> {
  const client = await logIn(settings)
  const close = (): void => void client.destroy()
  const { request, lose } = requester(client)
  try {
    const sftp = await request<SFTPWrapper>('start SFTP on', settings.host, (_, done) => client.sftp(done))
    sftp.on('close', lose).on('error', lose)
    const start = settings.folder.startsWith('/')
      ? '/'
      : await request<string>('find', '.', (path, done) => sftp.realpath(path, done))
    return { ...connectionOver(sftp, request, rootOf(start, settings.folder)), close }
  } catch (error) {
    close()
    if (!(error instanceof OwnerError)) throw error
    throw new ConnectionLost(`${error.message}\nThe login worked. Ask your host whether the account may use SFTP.`)
  }
}
