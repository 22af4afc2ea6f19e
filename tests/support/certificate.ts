import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { isIP } from 'node:net'
import { join } from 'node:path'
import { findProgram } from './programs.ts'
import { tempDir } from './run.ts'

/**
 * A self-signed certificate for these host names and addresses. A child process trusts it with
 * `NODE_EXTRA_CA_CERTS=certFile`.
 */
export function makeCertificate(names = ['localhost', '127.0.0.1']) {
  const folder = tempDir()
  const certFile = join(folder, 'cert.pem')
  const keyFile = join(folder, 'key.pem')
  execFileSync(
    findProgram('openssl'),
    [
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-days',
      '2',
      '-subj',
      `/CN=${names[0]}`,
      '-keyout',
      keyFile,
      '-out',
      certFile,
      '-addext',
      `subjectAltName=${names.map(name => `${isIP(name) ? 'IP' : 'DNS'}:${name}`).join(',')}`,
    ],
    { stdio: 'pipe' },
  )
  return { certFile, keyFile, pem: readFileSync(certFile, 'utf8') }
}
