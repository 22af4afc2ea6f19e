import { isIP } from 'node:net'
import { posix } from 'node:path'
import { PassThrough, Readable } from 'node:stream'
import { checkServerIdentity, type ConnectionOptions, createSecureContext, type PeerCertificate } from 'node:tls'
import { Client, enterPassiveModeIPv6, type FTPContext, FTPError, type FTPResponse } from 'basic-ftp'
import { connectForPassiveTransfer, parsePasvResponse } from 'basic-ftp/dist/transfer.js'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { type Connection, ConnectionLost, Refusal, unlessRefused } from './connection.ts'
import { foldersOf, isPrivate, rootOf } from './paths.ts'
import { PRIVATE_PREFIX } from '../../2-make/outputs/served-files.ts'
import type { FtpSettings } from './settings.ts'

const TIMEOUT_MS = 30_000
const UNKNOWN_COMMAND = [500, 502, 504]
const HIDDEN_FILES_REFUSED =
  'The server refuses names that begin with a dot, which the manifest, uploads in progress and .htaccess need.\n' +
  'Ask your host to turn off ProhibitDotFilesRead and ProhibitDotFilesWrite in Pure-FTPd, or use SFTP.'

/** 450 and 452 are "try later" by the standard, but servers use them for a missing file and a full disk. */
function isRefusal(error: unknown): error is FTPError {
  return error instanceof FTPError && (error.code >= 500 || error.code === 450 || error.code === 452)
}

function tlsOptions({ certificateHost, checkCertificate }: FtpSettings): ConnectionOptions {
  return {
    host: certificateHost,
    servername: isIP(certificateHost) ? undefined : certificateHost,
    checkServerIdentity: (_, certificate) => checkServerIdentity(certificateHost, certificate),
    rejectUnauthorized: checkCertificate,
    // Every file has a data connection of its own, and each would otherwise build one of these.
    secureContext: createSecureContext(),
  }
}

/** basic-ftp puts no time limit on the handshake that follows AUTH TLS. */
function withinTimeout(request: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('Timeout (TLS handshake)')), TIMEOUT_MS)
    request.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}

function loginFailure(error: unknown, step: 'connect' | 'tls' | 'login', settings: FtpSettings): OwnerError {
  const server = `${settings.host}:${settings.port}`
  const { code, cert } = error as { code?: string | number; cert?: PeerCertificate }
  // Some servers repeat the command that they refuse.
  const reason = (step === 'login' ? messageOf(error).replaceAll(settings.password, '***') : messageOf(error)).trim()
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return new OwnerError(
      `The certificate of ${server} is for another name, so the password was not sent.\n` +
        `  Expected ${settings.certificateHost}, found ` +
        `${cert?.subjectaltname?.replace(/DNS:|IP Address:/g, '') ?? cert?.subject?.CN}\n` +
        "If that name is your hosting company's, set FTP_CERTIFICATE_HOST to it.",
    )
  }
  if (/CERT|UNABLE_TO_VERIFY/.test(String(code))) {
    return new OwnerError(
      `The certificate of ${server} is not trusted, so the password was not sent.\n  ${reason}\n` +
        'Ask your host for a valid one, or commit the certificate as a file and set NODE_EXTRA_CA_CERTS to its ' +
        'path, in .env and as a repository variable.',
    )
  }
  if (step === 'tls' && isRefusal(error)) {
    return new OwnerError(
      `${server} does not offer TLS, so the password was not sent.\n  ${reason}\n` +
        'Ask your host to turn on FTPS. FTP_TLS=off sends the password unencrypted.',
    )
  }
  if (step === 'login' && isRefusal(error)) {
    return new OwnerError(`${server} refused the login.\n  ${reason}\nCheck FTP_USERNAME and FTP_PASSWORD.`)
  }
  return new ConnectionLost(
    `Could not connect to ${server}.\n  ${reason}\n` +
      `Check FTP_SERVER and FTP_PORT, and FTP_TLS (now "${settings.tls}"): ` +
      'port 21 is usually explicit, 990 implicit, and 22 is SFTP, another protocol.',
  )
}

/**
 * A server behind NAT names its private address for data. Only the port is taken, so data goes where the login went.
 */
function passiveMode(): (ftp: FTPContext) => Promise<FTPResponse> {
  let hasExtended = true
  return async ftp => {
    const extended = hasExtended && (await enterPassiveModeIPv6(ftp).catch(() => undefined))
    if (extended) return extended
    hasExtended = false
    const response = await ftp.request('PASV')
    await connectForPassiveTransfer(ftp.socket.remoteAddress!, parsePasvResponse(response.message).port, ftp)
    return response
  }
}

/** `root` is the absolute path of the site's folder, which need not exist. */
async function logIn(client: Client, settings: FtpSettings): Promise<{ root: string; greeting: string }> {
  let step: 'connect' | 'tls' | 'login' = 'connect'
  try {
    const { message: greeting } =
      settings.tls === 'implicit'
        ? await client.connectImplicitTLS(settings.host, settings.port, {
            ...tlsOptions(settings),
            host: settings.host,
          })
        : await client.connect(settings.host, settings.port)
    client.ftp.socket.setNoDelay(true)
    step = 'tls'
    if (settings.tls === 'explicit') await withinTimeout(client.useTLS(tlsOptions(settings)))
    step = 'login'
    await client.sendIgnoringError('OPTS UTF8 ON')
    await client.login(settings.user, settings.password)
    await client.useDefaultSettings()
    const start = settings.folder.startsWith('/') ? '/' : await client.pwd()
    return { root: rootOf(start, settings.folder), greeting }
  } catch (error) {
    client.close()
    throw loginFailure(error, step, settings)
  }
}

export async function openFtp(settings: FtpSettings): Promise<Connection> {
  const client = new Client(TIMEOUT_MS)
  client.prepareTransfer = passiveMode()
  const { root, greeting } = await logIn(client, settings)
  const isPureFtpd = greeting.includes('Pure-FTPd')
  const absolute = (path: string): string => posix.join(root, path)

  async function request<Result>(verb: string, path: string, send: (path: string) => Promise<Result>): Promise<Result> {
    try {
      return await send(path)
    } catch (error) {
      if (isRefusal(error) && /^553 Prohibited/.test(error.message) && isPrivate(path))
        throw new OwnerError(HIDDEN_FILES_REFUSED)
      throw new (isRefusal(error) ? Refusal : ConnectionLost)(`Could not ${verb} ${path}: ${messageOf(error).trim()}`)
    }
  }

  return {
    list: folder =>
      request('list', absolute(folder), async path => {
        // LIST would read a path as a pattern.
        await client.cd(path)
        return (await client.list()).map(file => file.name)
      }),
    size: path =>
      request('measure', absolute(path), path =>
        client.size(path).catch(error => {
          if (error instanceof FTPError && UNKNOWN_COMMAND.includes(error.code)) return undefined
          throw error
        }),
      ),
    enter: folder =>
      request('enter', absolute(folder), async path => {
        await client.cd(path)
      }),
    download: path =>
      request('read', absolute(path), async path => {
        const chunks: Buffer[] = []
        await client.downloadTo(
          new PassThrough().on('data', chunk => chunks.push(chunk)),
          path,
        )
        return Buffer.concat(chunks)
      }),
    upload: (path, bytes) =>
      request('write', absolute(path), async path => {
        await client.uploadFrom(Readable.from([bytes]), path)
      }),
    rename: (from, to) =>
      request('rename a file to', absolute(to), async path => {
        await client.rename(absolute(from), path)
      }),
    remove: path =>
      request('delete', absolute(path), async path => {
        await client.remove(path)
      }),
    async makeFolder(folder) {
      const make = (path: string): Promise<unknown> => request('make', path, path => client.send(`MKD ${path}`))
      if (folder === '') for (const parent of foldersOf(root).filter(Boolean)) await unlessRefused(make(parent))
      await make(absolute(folder))
    },
    removeFolder: folder =>
      request('delete', absolute(folder), async path => {
        // Some servers will not remove the folder that a connection stands in.
        await client.cd(root)
        await client.removeEmptyDir(path)
      }),
    async checkHiddenFiles() {
      // The first half of a rename, of a file that is not there: Pure-FTPd judges the name before it looks.
      if (isPureFtpd)
        await unlessRefused(request('rename', absolute(`${PRIVATE_PREFIX}check`), path => client.send(`RNFR ${path}`)))
    },
    close: () => client.close(),
  }
}
