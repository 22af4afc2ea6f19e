import { posix } from 'node:path'
import { type Connection, ConnectionLost, isAccepted, Refusal, unlessRefused } from './connection.ts'
import { foldersOf, temporaryPaths } from './paths.ts'

export async function isListed(connection: Connection, path: string): Promise<boolean> {
  const names = await unlessRefused(connection.list(foldersOf(path).at(-1) ?? ''))
  return !!names?.includes(posix.basename(path))
}

/** Whether there is a file at this path. */
export async function exists(connection: Connection, path: string): Promise<boolean> {
  const answer = await unlessRefused(connection.size(path).then(size => ({ size })))
  if (!answer) return false
  return (
    answer.size !== undefined || ((await isListed(connection, path)) && !(await isAccepted(connection.enter(path))))
  )
}

/** A file that is already gone counts as removed. */
export async function removeFile(connection: Connection, path: string): Promise<void> {
  try {
    await connection.remove(path)
  } catch (error) {
    if (!(error instanceof Refusal) || (await exists(connection, path))) throw error
  }
}

async function moveIntoPlace(connection: Connection, path: string): Promise<void> {
  const { incoming, outgoing } = temporaryPaths(path)
  if (await isAccepted(connection.rename(incoming, path))) return
  if (await isAccepted(connection.enter(path))) {
    if (!(await isAccepted(connection.removeFolder(path)))) {
      throw new Refusal(
        `${path} is a file in the build, but on the server it is a folder with files that deploy did not upload. ` +
          'Move that folder away.',
      )
    }
    return connection.rename(incoming, path)
  }
  // Some servers will not rename over a file. Deleting it first would lose it on a server that will not rename at all.
  if (await exists(connection, path)) {
    await unlessRefused(connection.remove(outgoing))
    await connection.rename(path, outgoing)
  }
  try {
    await connection.rename(incoming, path)
  } catch (error) {
    if (error instanceof Refusal) await unlessRefused(connection.rename(outgoing, path))
    throw error
  }
  await unlessRefused(connection.remove(outgoing))
}

/**
 * Visitors get the old file or the new one, never a part of either.
 * `knownFolders` saves asking for folders that should be there, and learns the ones made here.
 */
export async function putFile(
  connection: Connection,
  path: string,
  bytes: Uint8Array,
  knownFolders: Set<string>,
  isRetry: boolean,
): Promise<void> {
  const { incoming, outgoing } = temporaryPaths(path)
  const folders = ['', ...foldersOf(path)]
  async function uploadAfterMaking(missing: string[]): Promise<void> {
    for (const folder of missing) {
      await unlessRefused(connection.makeFolder(folder))
      knownFolders.add(folder)
    }
    await connection.upload(incoming, bytes)
  }

  // The server may not have noticed that the last connection is dead, and still hold its file locked.
  if (isRetry) await unlessRefused(connection.remove(incoming))
  if (!(await isAccepted(uploadAfterMaking(folders.filter(folder => isRetry || !knownFolders.has(folder)))))) {
    await uploadAfterMaking(folders).catch(error => {
      if (!(error instanceof Refusal)) throw error
      throw new Refusal(
        `The server did not take ${path}.\n  ${error.message}\n` +
          'Check FTP_SERVER_DIR or SFTP_SERVER_DIR, that the account may write there and has space left, and ' +
          'that no file has the name of one of these folders.',
      )
    })
  }
  // A server cannot tell a cut data connection from the end of the file, and reports both as success.
  const size = (await unlessRefused(connection.size(incoming))) ?? bytes.length
  if (size !== bytes.length)
    throw new ConnectionLost(`Only ${size} of the ${bytes.length} bytes of ${path} arrived. Is the server's disk full?`)
  await moveIntoPlace(connection, path)
  if (isRetry) await unlessRefused(connection.remove(outgoing))
}
