import { OwnerError } from '../cli/errors.ts'
import { type Connection, isAccepted } from './connection.ts'
import { openFtp } from './ftp.ts'
import { readManifest } from './manifest.ts'
import { ftpSettings, transportWarning } from './settings.ts'

/** Checks the variables, the login, the folder and the manifest. Writes nothing, so it cannot tell whether the account may. */
export async function checkFtp(env: NodeJS.ProcessEnv): Promise<{ ok: boolean, message: string }> {
  let connection: Connection | undefined
  try {
    const settings = ftpSettings(env)
    connection = await openFtp(settings)
    const login = `Logged in to ${settings.host}`
    if (!await isAccepted(connection.enter(''))) {
      return { ok: false, message: `${login}, but there is no folder "${settings.folder}". Deploy would make it; check first that FTP_SERVER_DIR is the folder that your host serves.` }
    }
    const warnings: string[] = []
    const { manifest, file } = await readManifest(connection, line => warnings.push(line))
    const state = file ? `${file} lists ${manifest.files.size} files` : 'no manifest yet, so the first deploy uploads everything'
    return { ok: true, message: [`${login}. In "${settings.folder}": ${state}.`, transportWarning(settings), ...warnings].filter(Boolean).join('\n') }
  }
  catch (error) {
    if (error instanceof OwnerError) return { ok: false, message: error.message }
    throw error
  }
  finally {
    connection?.close()
  }
}
