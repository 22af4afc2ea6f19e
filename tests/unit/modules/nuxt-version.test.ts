import semver from 'semver'
import { expect, test } from 'vitest'
import { tooOldText } from '../../../modules/wiring/nuxt-version.ts'
import manifest from '../../../package.json'

const range = manifest.dependencies.nuxt
const oldest = semver.minVersion(range)!.version

test.each(['3.21.0', '4.0.0', '4.4.8'])('the layer refuses Nuxt %s, and says what to run', version => {
  expect(tooOldText(version)).toContain(
    `needs Nuxt ${oldest} or later, and this site has ${version}. Update it:\n  npm install "nuxt@${range}"`,
  )
})

test.each([oldest, `${oldest}-29512345.abcdef12`, '4.100.0'])('the layer takes Nuxt %s', version => {
  expect(tooOldText(version)).toBeUndefined()
})
