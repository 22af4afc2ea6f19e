import { OwnerError } from './errors.ts'

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/

/** A secret that was never added reaches a workflow as an empty text. */
export function optional(env: NodeJS.ProcessEnv, name: string): string | undefined {
  return env[name]?.trim() || undefined
}

export function anySet(env: NodeJS.ProcessEnv, ...names: string[]): boolean {
  return names.some(name => optional(env, name))
}

/** `source` tells the owner what to put there. No error repeats a value. */
export function required(env: NodeJS.ProcessEnv, name: string, source: string): string {
  const value = optional(env, name)
  if (!value) throw new OwnerError(`${name} is not set. Set it to ${source}.`)
  if (/[^!-~]/.test(value))
    throw new OwnerError(
      `${name} has a space, a line break or a character outside ASCII. Set it to ${source}, and nothing else.`,
    )
  return value
}

/** Whether a secret may be sent there. */
export function isEncrypted(url: URL): boolean {
  return url.protocol === 'https:' || (url.protocol === 'http:' && LOOPBACK.test(url.hostname))
}

export function addressIn(name: string, value: string): URL {
  const url = URL.parse(value.includes('://') ? value : `https://${value}`)
  if (!url || !/^https?:$/.test(url.protocol))
    throw new OwnerError(`${name} is not a web address. Write it with its https://.`)
  if (url.username || url.password)
    throw new OwnerError(`${name} holds a user name or password. Give the address alone.`)
  if (!isEncrypted(url)) {
    throw new OwnerError(
      `${name} starts with http://, which would send a secret unencrypted. Use https://. ` +
        'Plain HTTP is allowed only on loopback.',
    )
  }
  return url
}

/** The address of an API, without a slash at its end. */
export function apiAddress(env: NodeJS.ProcessEnv, name: string, usual: string): string {
  const { origin, pathname } = addressIn(name, optional(env, name) ?? usual)
  return origin + pathname.replace(/\/+$/, '')
}
