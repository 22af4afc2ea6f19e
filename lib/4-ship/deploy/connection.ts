import { OwnerError } from '../../0-base/cli/errors.ts'

/** The server understood and said no. Asking again will not help. */
export class Refusal extends OwnerError {}

/** The connection broke, or the server asked for a later try. */
export class ConnectionLost extends OwnerError {}

/** One login on the server. Every call may throw `Refusal` or `ConnectionLost`. */
export interface Connection {
  /** Servers may leave out hidden files, and cut a long listing short. */
  list: (folder: string) => Promise<string[]>
  /** Refused unless it is a file. Undefined on a server that has no such command. */
  size: (path: string) => Promise<number | undefined>
  enter: (folder: string) => Promise<void>
  download: (path: string) => Promise<Uint8Array>
  upload: (path: string, bytes: Uint8Array) => Promise<void>
  rename: (from: string, to: string) => Promise<void>
  remove: (path: string) => Promise<void>
  /** The site's own folder, '', is made with the folders above it. */
  makeFolder: (folder: string) => Promise<void>
  /** Refused unless the folder is empty. */
  removeFolder: (folder: string) => Promise<void>
  /** Throws if the server is known to refuse names that begin with a dot. Changes nothing. */
  checkHiddenFiles?: () => Promise<void>
  close: () => void
}

export async function unlessRefused<Result>(request: Promise<Result>): Promise<Result | undefined> {
  try {
    return await request
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}

export async function isAccepted(request: Promise<unknown>): Promise<boolean> {
  return (await unlessRefused(request.then(() => true))) ?? false
}
