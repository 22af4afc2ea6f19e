import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { articles } from '../../../../bench/articles.ts'
import { fillSite } from '../../../../bench/pushpost-site.ts'
import { startHelper } from '../../../../lib/2-make/build/helper.ts'
import { preparePages } from '../../../../lib/2-make/build/pages.ts'
import { planBuild } from '../../../../lib/2-make/build/plan.ts'
import { openCache } from '../../../../lib/2-make/files/cache.ts'
import { preparePictures } from '../../../../lib/2-make/images/pictures.ts'
import { tempDir } from '../../../support/run.ts'

const filesIn = folder => new Map(readdirSync(folder).map(name => [name, readFileSync(join(folder, name), 'base64')]))

test('the helper of a first build makes all that the build would, byte for byte, and is not started again', async () => {
  const root = tempDir()
  fillSite(root, articles(40))
  const plan = await planBuild(root, new Date(), false)
  const [helped, alone] = [tempDir(), tempDir()]
  const start = () => startHelper(plan, openCache(helped, 'x'), { folder: helped, fingerprint: 'x' })
  await start()!.pictures
  expect(start()).toBeUndefined()

  const cache = openCache(alone, 'x')
  cache.slot('filled').write(true)
  for (const { prepare } of (await preparePages(plan, cache)).attachments) await prepare()
  await preparePictures(plan.site, plan.pages, plan.files, cache)
  expect(filesIn(helped)).toEqual(filesIn(alone))
})
