import { expect, test } from 'vitest'
import { runAnnounce, webhookForTest } from '../../../support/announcing.ts'
import { reads } from '../../../support/folder.ts'
import { siteAt, siteConfig } from '../../../support/git.ts'
import { tempDir } from '../../../support/run.ts'

const post = title => `---\ntitle: ${title}\ndate: 2020-01-01\n---\nAll about ${title}.\n`

test('files that become translations are not announced again', async () => {
  const site = siteAt(tempDir())
  const webhook = await webhookForTest()
  const changes = [
    {
      ...siteConfig(),
      'utils/articlesRegistry.ts': reads('articles', `...fromFolder('~/posts')`),
      'app/posts/kettle.md': post('Kettle'),
      'app/posts/teapot/index.md': post('Teapot'),
    },
    {
      'app/posts/kettle.de.md': post('Kessel'),
      'app/posts/teapot/index.de.md': post('Teekanne'),
      'app/posts/de/spoon.md': post('Löffel'),
    },
    // Without this setting, the files have the slugs that releases gave them.
    siteConfig({ languages: ['en', 'de'] }),
  ]
  for (const files of changes) {
    site.commit(files)
    expect((await runAnnounce(site, webhook.env)).held).toEqual({})
  }
  expect(webhook.ids().sort()).toEqual(['articles/index.de', 'articles/kettle.de', 'articles/spoon'])
})
