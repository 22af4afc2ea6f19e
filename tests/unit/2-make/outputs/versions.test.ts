import { expect, test } from 'vitest'
import { openCache } from '../../../../lib/2-make/files/cache.ts'
import { versionOf, versionsOf } from '../../../../lib/2-make/outputs/versions.ts'
import { catalogOf } from '../../../support/catalog.ts'
import { tempDir } from '../../../support/run.ts'

test('a build with a cache gives the version that announce works out, after each kind of edit', async () => {
  const cacheFolder = tempDir()
  const { entries } = await catalogOf({ articles: 'one: ok' })
  const [entry] = entries
  function built(edited, text) {
    const files = { read: () => Buffer.from(text) }
    const version = versionsOf([edited], files, openCache(cacheFolder, '')).get(edited)
    expect(version).toBe(versionOf(edited, files))
    return version
  }

  const first = built(entry, 'A text.[^1]\n\n[^1]: A note.')
  expect(built(entry, 'A text.[^1]\n\n[^1]: A note.')).toBe(first)
  expect(built(entry, 'A text.[^1]\n\n<!-- Private. -->\n\n[^1]: A note.')).toBe(first)
  const second = built(entry, 'A text.[^1]\n\n[^1]: Another note.')
  const third = built({ ...entry, title: 'Another title' }, 'A text.[^1]\n\n[^1]: Another note.')
  expect(new Set([first, second, third]).size).toBe(3)
})
