import { check, type CheckResult } from '../cli/check.ts'
import { OwnerError } from '../cli/errors.ts'
import { isAccepted } from './connection.ts'
import { openFtp } from './ftp.ts'
import { readManifest } from './manifest.ts'
import { ftpSettings, transportWarning } from './settings.ts'

/** Checks the variables, the login, the folder and the manifest. Writes nothing, so it cannot tell whether the account may. */
export function checkFtp(env: NodeJS.ProcessEnv): Promise<CheckResult> {
  return check(async () => {
    const settings = ftpSettings(env)
    const connection = await openFtp(settings)
    try {
      const login = `Logged in to ${settings.host}`
      if (!await isAccepted(connection.enter(''))) {
        throw new OwnerError(`${login}, but there is no folder "${settings.folder}". Deploy would make it; check first that FTP_SERVER_DIR is the folder that your host serves.`)
      }
      const warnings: string[] = []
      const { manifest, file } = await readManifest(connection, line => warnings.push(line))
      const state = file ? `${file} lists ${manifest.files.size} files` : 'no manifest yet, so the first deploy uploads everything'
      return [`${login}. In "${settings.folder}": ${state}.`, transportWarning(settings), ...warnings].filter(Boolean).join('\n')
    }
    finally {
      connection.close()
    }
  })
}
