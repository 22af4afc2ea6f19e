import { expect, it } from 'vitest'
import { ftpSettings, transportWarning } from '../../../../lib/4-ship/deploy/settings.ts'

const ACCOUNT = { FTP_SERVER: 'ftp.example.com', FTP_USERNAME: 'me', FTP_PASSWORD: ' pass word ' }

it('checks the certificate over explicit TLS unless told otherwise, and takes an empty secret as not set', () => {
  const settings = ftpSettings({
    ...ACCOUNT,
    FTP_PORT: '',
    FTP_TLS: '',
    FTP_SERVER_DIR: '',
    FTP_CHECK_CERTIFICATE: '',
    FTP_CERTIFICATE_HOST: '',
  })
  expect(settings).toEqual({
    host: 'ftp.example.com',
    port: 21,
    user: 'me',
    password: ' pass word ',
    folder: './',
    tls: 'explicit',
    certificateHost: 'ftp.example.com',
    checkCertificate: true,
    connections: 4,
  })
  expect(transportWarning(settings)).toBeUndefined()
})

it.each([
  [{ FTP_SERVER: ' ftp://ftp.example.com/\n' }, { host: 'ftp.example.com', tls: 'explicit' }],
  [{ FTP_SERVER: 'ftp.example.com:2121' }, { host: 'ftp.example.com', port: 2121 }],
  [
    { FTP_SERVER: '[::1]:2121', FTP_PORT: '22021' },
    { host: '::1', port: 22021 },
  ],
  [{ FTP_TLS: 'Implicit' }, { tls: 'implicit', port: 990 }],
  [{ FTP_PASSWORD: 'secret\r\n' }, { password: 'secret' }],
  [{ FTP_SERVER_DIR: 'www\\blog\\' }, { folder: 'www/blog/' }],
])('reads %j as people paste it', (env, expected) => {
  expect(ftpSettings({ ...ACCOUNT, ...env })).toMatchObject(expected)
})

it.each([
  [{ FTP_SERVER: '', FTP_PASSWORD: undefined }, 'FTP_SERVER, FTP_PASSWORD are not set'],
  [{ FTP_SERVER: 'sftp://example.com' }, 'SFTP'],
  [{ FTP_SERVER: 'ftp://me:hunter2@example.com/www' }, /^(?!.*hunter2).*FTP_SERVER_DIR/],
  [{ FTP_PORT: 'twenty-one' }, 'FTP_PORT must be a whole number'],
  [{ FTP_CONNECTIONS: '0' }, 'FTP_CONNECTIONS must be a whole number from 1'],
  [{ FTP_TLS: 'no' }, 'explicit, implicit, off'],
  [{ FTP_CHECK_CERTIFICATE: 'nope' }, 'true, false'],
])('refuses %j', (env, message) => {
  expect(() => ftpSettings({ ...ACCOUNT, ...env })).toThrow(message)
})

it.each([{ FTP_TLS: 'off' }, { FTP_CHECK_CERTIFICATE: 'false' }])('warns of %j', env => {
  expect(transportWarning(ftpSettings({ ...ACCOUNT, ...env }))).toContain('password')
})
