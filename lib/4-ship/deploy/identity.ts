import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { BUILD_FOLDER } from '../../2-make/files/output.ts'
import { idPathIn, idText } from '../../2-make/outputs/build-id.ts'
import type { Build } from './build.ts'
import { sha256 } from './paths.ts'

/** What the live site must serve, and where, to count as serving a build. */
export interface Identity {
  path: string
  id: string
}

export function identityOf(build: Build): Identity {
  const path = idPathIn(build.hashes)
  const id = build.hashes.has(path) && build.read(path).toString().trim()
  if (!id)
    throw new OwnerError(
      `There is no ${BUILD_FOLDER}/${path} to look for on the site. Run "npm run generate", and deploy that build.`,
    )
  return { path, id }
}

/**
 * The build with the id that its files have now. A step of the owner's may have added or edited some since the build,
 * and with the old id that change would never be uploaded. Without a `folder` nothing is written.
 */
export function withPresentId(build: Build, folder: string | undefined): Build {
  const idPath = idPathIn(build.hashes)
  const bytes = Buffer.from(idText(build.hashes, idPath))
  if (build.hashes.get(idPath) === sha256(bytes)) return build
  if (folder) writeFileSync(join(folder, idPath), bytes)
  return {
    hashes: new Map(build.hashes).set(idPath, sha256(bytes)),
    sizes: new Map(build.sizes).set(idPath, bytes.length),
    read: path => (path === idPath ? bytes : build.read(path)),
  }
}
