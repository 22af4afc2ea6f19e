import ssh2, { type Client, type ServerHostKeyAlgorithm } from 'ssh2'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { ConnectionLost } from './connection.ts'
import { fingerprintOf, keyLine } from './host-key.ts'
import type { SftpSettings } from './sftp-settings.ts'

const TIMEOUT_MS = 30_000

/** A server has a key of each family and shows only one, which need not be the one that is pinned. */
const KEY_FAMILIES: ServerHostKeyAlgorithm[][] = [
  ['ssh-ed25519'],
  ['ecdsa-sha2-nistp256', 'ecdsa-sha2-nistp384', 'ecdsa-sha2-nistp521'],
  ['rsa-sha2-512', 'rsa-sha2-256', 'ssh-rsa'],
]

type Outcome = { client: Client } | { refusedKey: Buffer } | { error: Error & { level?: string } }

function checkPrivateKey(privateKey: string): void {
  const key = ssh2.utils.parseKey(privateKey)
  if (key instanceof Error && /encrypted/i.test(key.message)) {
    throw new OwnerError(
      'SFTP_PRIVATE_KEY has a passphrase. Make a key for deploys with an empty one: ' +
        'ssh-keygen -t ed25519 -f deploy-key',
    )
  }
  if (key instanceof Error || ![key].flat()[0]?.isPrivateKey()) {
    throw new OwnerError(
      "SFTP_PRIVATE_KEY is not a private key in OpenSSH's format. " +
        'Give the whole file, with its BEGIN and END lines, and not the .pub one.',
    )
  }
}

function connect(
  { host, port, user, privateKey, password, hostKeys }: SftpSettings,
  families: ServerHostKeyAlgorithm[][],
): Promise<Outcome> {
  return new Promise(resolve => {
    const client = new ssh2.Client()
    let refusedKey: Buffer | undefined
    const fail = (error: Error): void => {
      client.destroy()
      resolve(refusedKey ? { refusedKey } : { error })
    }
    client.on('ready', () => resolve({ client: client.setNoDelay(true) }))
    client.on('error', fail)
    client.on('close', () => fail(new Error('The server closed the connection.')))
    client.on('keyboard-interactive', (_name, _instructions, _language, prompts, answer) =>
      answer(prompts.map(() => password!)),
    )
    client.connect({
      host,
      port,
      username: user,
      privateKey,
      password,
      tryKeyboard: !!password,
      algorithms: { serverHostKey: families.flat() },
      // Without this function ssh2 accepts any server. It runs before the login begins.
      hostVerifier(key: Buffer) {
        if (!hostKeys.includes(fingerprintOf(key))) refusedKey = key
        return !refusedKey
      },
      readyTimeout: TIMEOUT_MS,
      keepaliveInterval: TIMEOUT_MS / 3,
    })
  })
}

function hostKeyFailure({ host, port, hostKeys }: SftpSettings, key: Buffer): OwnerError {
  const finding = hostKeys.length
    ? `The host key of ${host}:${port} is not the one in SFTP_HOST_KEY. ` +
      'Either it was changed, or this is another server.'
    : `SFTP_HOST_KEY is not set, so ${host}:${port} could be any server.`
  return new OwnerError(
    `${finding} No credential was sent.\n  It shows ${fingerprintOf(key)}\n` +
      `If your host confirms that fingerprint, set SFTP_HOST_KEY to: ${keyLine(key)}`,
  )
}

function loginFailure({ host, port, privateKey }: SftpSettings, error: Error & { level?: string }): OwnerError {
  if (error.level === 'client-authentication') {
    const credential = privateKey
      ? "that the public half of SFTP_PRIVATE_KEY is in the account's authorized_keys"
      : 'SFTP_PASSWORD'
    return new OwnerError(`${host}:${port} refused the login.\nCheck SFTP_USERNAME, and ${credential}.`)
  }
  const reason = error.message || (error as { code?: string }).code
  return new ConnectionLost(
    `Could not connect to ${host}:${port}.\n  ${reason}\nCheck SFTP_HOST and SFTP_PORT: ` +
      'SFTP is usually on 22, and 21 is FTP, another protocol.',
  )
}

/** Logs in, but only to a server that proves to hold a pinned key. */
export async function logIn(settings: SftpSettings): Promise<Client> {
  if (settings.privateKey) checkPrivateKey(settings.privateKey)
  let families = KEY_FAMILIES
  let firstKey: Buffer | undefined
  while (families.length) {
    const outcome = await connect(settings, families)
    if ('client' in outcome) return outcome.client
    if ('error' in outcome) {
      if (firstKey && outcome.error.level === 'handshake') break
      throw loginFailure(settings, outcome.error)
    }
    firstKey ??= outcome.refusedKey
    const type = keyLine(outcome.refusedKey).split(' ')[0]
    const shown = families.findIndex(family => family.some(name => name === type))
    families = settings.hostKeys.length && shown >= 0 ? families.slice(shown + 1) : []
  }
  throw hostKeyFailure(settings, firstKey!)
}
