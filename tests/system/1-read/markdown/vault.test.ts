import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { pushpost, writeFiles } from '../../../support/run.ts'
import { filesUnder, fixtureSite, generate } from '../../../support/site.ts'

const note = (text, fields = '') => `---\ndate: 2026-01-05${fields}\n---\n${text}`

/** The paths of the files that hold a word, in their name or their text. The search index is packed. */
function holding(dir, word) {
  const unpacked = bytes => (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes)
  return [...filesUnder(dir)]
    .filter(([path, bytes]) => `${path} ${unpacked(bytes)}`.toLowerCase().includes(word))
    .map(([path]) => path)
}

test("no file of a vault's site holds a comment or a private note, also after a rebuild withdraws an embedded one", async () => {
  const { root, dir } = await generate(
    fixtureSite({
      'site.config.ts': `export default { url: 'https://example.com/blog', name: 'Vault', articleBody: true }`,
      'utils/articlesRegistry.ts': `import { fromFolder } from 'pushpost/registry'\nexport const articles = { ...fromFolder('~/vault', { obsidian: true }) }`,
      'app/vault/Post.md': note(
        '# Tea %%quokka%%\n\nOn %%quokka ![[quokka.svg]]%% [[Diary]] and [[Recipe#^pour]].\n\n## Next %%quokka%%\n\n![[Diary]]\n\n![[Recipe]]',
      ),
      'app/vault/Recipe.md': note('Pour the oolong. %%quokka%% ^pour'),
      'app/vault/Diary.md': 'The quokka.',
      'app/vault/quokka.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
    }),
  )
  expect(holding(dir, 'quokka')).toEqual([])
  expect(holding(dir, 'oolong')).toEqual(
    expect.arrayContaining([
      'articles/post/index.html',
      'articles/post/index.md',
      'rss.xml',
      expect.stringMatching(/^pagefind/),
    ]),
  )
  const audit = await pushpost(['seo-audit'], { cwd: root })
  expect(audit.status, audit.output).toBe(0)

  writeFiles(root, { 'app/vault/Recipe.md': note('Pour the oolong. ^pour', '\ndraft: true') })
  expect((await pushpost(['generate'], { cwd: root })).output).toContain('Reused the bundles')
  expect(holding(dir, 'oolong')).toEqual([])
})
