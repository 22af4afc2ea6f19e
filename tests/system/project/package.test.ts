import { describe } from 'vitest'
import { testInstalledSite } from '../../support/installed-site.ts'

// The other package managers and sources are in tests/release/.
describe("a site made from this copy, with the machine's npm", () => {
  testInstalledSite({ folder: 'my site' })
})
