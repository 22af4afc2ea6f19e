import { createRequire } from 'node:module'
import { defineNuxtModule, getNuxtVersion } from 'nuxt/kit'
import semver from 'semver'
import { OwnerError } from '../../lib/0-base/cli/errors.ts'
import { withoutStack } from './errors.ts'

/** The layer needs what it would install itself. The package as a whole accepts an older Nuxt that a site has. */
const NEEDED: string = createRequire(import.meta.url)('../../package.json').dependencies.nuxt

export function tooOldText(version: string): string | undefined {
  const oldest = semver.minVersion(NEEDED)!
  // A nightly build counts as the version that it leads to.
  if (semver.gte(semver.coerce(version)!, oldest)) return undefined
  return (
    `Pushpost's layer needs Nuxt ${oldest} or later, and this site has ${version}. Update it:\n` +
    `  npm install "nuxt@${NEEDED}"\n` +
    `With pnpm, Yarn or Bun, write "add" for "install".`
  )
}

/**
 * A module of its own, since the others may not even load on an old Nuxt. `meta.compatibility` would only skip the
 * module, and let the build go on.
 */
export default defineNuxtModule({
  meta: { name: 'pushpost:nuxt-version' },
  setup(_options, nuxt) {
    const problem = tooOldText(getNuxtVersion(nuxt))
    if (problem) withoutStack(new OwnerError(problem))
  },
})
