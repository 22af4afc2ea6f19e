/** OAuth 1.0a, as in RFC 5849. A JSON body is not signed. */
import { createHmac } from 'node:crypto'

export interface Keys {
  apiKey: string
  apiSecret: string
  accessToken: string
  accessSecret: string
}

function encode(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, sign => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`)
}

/** The Authorization header of one request. */
export function authorization(keys: Keys, method: string, url: URL, now: Date, nonce: string): string {
  const fields = {
    oauth_consumer_key: keys.apiKey,
    oauth_nonce: nonce,
    oauth_signature_method: 'HMAC-SHA1',
    oauth_timestamp: String(Math.floor(now.getTime() / 1000)),
    oauth_token: keys.accessToken,
    oauth_version: '1.0',
  }
  const parameters = [...Object.entries(fields), ...url.searchParams]
    .map(([name, value]) => [encode(name), encode(value)] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(pair => pair.join('='))
  const signed = [method, url.origin + url.pathname, parameters.join('&')].map(encode).join('&')
  const signature = createHmac('sha1', `${encode(keys.apiSecret)}&${encode(keys.accessSecret)}`)
    .update(signed)
    .digest('base64')
  return `OAuth ${Object.entries({ ...fields, oauth_signature: signature })
    .map(([name, value]) => `${name}="${encode(value)}"`)
    .join(', ')}`
}
