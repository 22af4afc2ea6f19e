import { diskFiles } from '../../1-read/catalog/files.ts'
import { loadSite } from '../../1-read/catalog/load.ts'
import { check, type CheckResult } from '../../0-base/cli/check.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { isAccepted } from './connection.ts'
import { readManifest } from './manifest.ts'
import { addressWarning, platformOf } from './platforms.ts'
import { hasServer, HOW_TO_UPLOAD, serverFrom } from './server.ts'

/**
 * Checks the variables, the login, the folder and the manifest. Writes nothing, so it cannot tell whether the account
 * may.
 */
export function checkServer(env: NodeJS.ProcessEnv): Promise<CheckResult> {
  return check(async () => {
    const { host, folder, folderVariable, warning, open } = serverFrom(env)
    const connection = await open()
    try {
      const login = `Logged in to ${host}`
      if (!(await isAccepted(connection.enter('')))) {
        throw new OwnerError(
          `${login}, but there is no folder "${folder}". Deploy would make it. ` +
            `Check first that ${folderVariable} is the folder that your host serves.`,
        )
      }
      await connection.checkHiddenFiles?.()
      const warnings: string[] = []
      const { manifest, file } = await readManifest(connection, line => warnings.push(line))
      const state = file
        ? `${file} lists ${manifest.files.size} files`
        : 'no manifest yet, so the first deploy uploads everything'
      return [`${login}. In "${folder}": ${state}.`, warning, ...warnings].filter(Boolean).join('\n')
    } finally {
      connection.close()
    }
  })
}

export function checkHost(root: string, env: NodeJS.ProcessEnv): Promise<CheckResult> {
  return check(async () => {
    const site = await loadSite(diskFiles(root))
    const platform = platformOf(site)
    if (platform) {
      return {
        ok: true,
        message: `The Deploy workflow uploads to ${platform.label}. Once, by hand: ${platform.setUp}`,
        warning: addressWarning(site),
      }
    }
    if (hasServer(env)) return checkServer(env)
    if (site.hasOwnPages && !site.host)
      return 'The site keeps its own deploy, and Announce waits for each page to be live.'
    const next =
      "Put your server's variables in .env to have them checked, or set host in site.config.ts and run: " +
      'npx pushpost upgrade'
    return { ok: true, unused: true, message: `No server is set here. ${HOW_TO_UPLOAD}`, next }
  })
}
