import { createPrivateKey, createSign, type KeyObject } from 'node:crypto'
import { addressIn } from '../../0-base/cli/variables.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'

const SCOPE = 'https://www.googleapis.com/auth/webmasters.readonly'
const USUAL_TOKEN_URL = 'https://oauth2.googleapis.com/token'
const HOUR_SECONDS = 3600
const FIX = "Set it to the whole JSON file that Google Cloud gives for a service account's key."

export interface Account {
  email: string
  key: KeyObject
  tokenUrl: string
}

/** A `.env` in double quotes turns the key's `\n` into line breaks, which JSON does not allow in a string. */
function parseJson(text: string): Record<string, unknown> | undefined {
  const mended = text.replace(/-----BEGIN [^"]*/, key => key.replace(/\r?\n/g, '\\n'))
  try {
    return JSON.parse(mended) ?? undefined
  } catch {
    // The parser's message would quote the secret.
    return undefined
  }
}

export function readAccount(value: string): Account {
  const text = value.replace(/^\uFEFF/, '').trim()
  const json = parseJson(text) ?? parseJson(Buffer.from(text, 'base64').toString())
  if (!json) throw new OwnerError(`GOOGLE_SERVICE_ACCOUNT is not JSON. ${FIX} In .env, put it in single quotes.`)
  const { client_email: email, private_key: pem, token_uri: tokenUrl = USUAL_TOKEN_URL } = json
  if (typeof email !== 'string' || typeof pem !== 'string')
    throw new OwnerError(`GOOGLE_SERVICE_ACCOUNT has no client_email and private_key. ${FIX}`)
  addressIn('token_uri in GOOGLE_SERVICE_ACCOUNT', String(tokenUrl))
  try {
    return { email, key: createPrivateKey(pem.replaceAll('\\n', '\n')), tokenUrl: String(tokenUrl) }
  } catch {
    throw new OwnerError(`The private_key in GOOGLE_SERVICE_ACCOUNT is damaged. ${FIX}`)
  }
}

/** The signed claim that Google trades for a token that can only read. */
export function assertionOf({ email, key, tokenUrl }: Account, now: Date): string {
  const encode = (part: object): string => Buffer.from(JSON.stringify(part)).toString('base64url')
  const issued = Math.floor(now.getTime() / 1000)
  const signed = `${encode({ alg: 'RS256', typ: 'JWT' })}.${encode({ iss: email, scope: SCOPE, aud: tokenUrl, iat: issued, exp: issued + HOUR_SECONDS })}`
  return `${signed}.${createSign('RSA-SHA256').update(signed).sign(key, 'base64url')}`
}
