import { existsSync, globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { parse } from 'yaml'
import { loadValidCatalog } from '../../lib/1-read/catalog/load.ts'
import { browseSite } from './browser.ts'
import { commitAll, git } from './git.ts'
import { REPO, run, tempDir, writeFiles } from './run.ts'
import { filesUnder } from './site.ts'
import { inTerminal, terminalWith } from './terminal.ts'
import { startVsftpd } from './vsftpd.ts'
import { startWebhook } from './webhook.ts'
import { finished } from './finished.ts'

/** The version of every copy of Nuxt and of Vue in a site. */
export function installedVersions(root) {
  const versionsOf = name =>
    globSync(`**/node_modules/${name}/package.json`, { cwd: root }).map(
      path => JSON.parse(readFileSync(join(root, path), 'utf8')).version,
    )
  return { nuxt: versionsOf('nuxt'), vue: versionsOf('vue') }
}

/**
 * Adds to the enclosing suite the tests of a site that `init` made and installed, in a clone named `folder`. `tool` is a
 * package manager to fetch, as in `pnpm@12`; the default is the machine's npm. `flags` gives more flags for `init`, and
 * `onBuilt` gets the files of the first build.
 */
export function testInstalledSite({ folder, tool = '', flags = () => [] as string[], onBuilt = _files => {} }) {
  let succeed
  let root, ftp, webhook
  const npmRun = (script, args: string[] = [], env = {}) =>
    succeed(root, ['npm', 'run', '--silent', script, '--', ...args], env)
  const built = () => filesUnder(join(root, '.output/public'))

  beforeAll(async () => {
    root = join(tempDir(), folder)
    const terminal = tool ? { PATH: await terminalWith(tool) } : {}
    succeed = (cwd, command, env = {}) => inTerminal(cwd, command, { ...terminal, ...env })
    const made = join(tempDir(), 'made')
    const { stderr } = await succeed(REPO, [
      'node',
      'bin/pushpost.mjs',
      'init',
      made,
      ...flags(),
      '--name',
      'My site',
      '--url',
      'https://example.com',
    ])
    expect(stderr.replace(/^Warning: .*on this machine only.*\n/, '')).toBe('')
    commitAll(made)

    // As on a runner: a clone, installed by the workflow's own command.
    git(REPO, ['clone', made, root])
    const { run: install } = parse(
      readFileSync(join(root, '.github/workflows/deploy.yml'), 'utf8'),
    ).jobs.deploy.steps.find(step => step.name === 'Install')
    const { output } = await succeed(root, install.split(' && ').at(-1).split(' '))
    // The machine's own settings are not the site's fault.
    expect(output.replace(/.*Unknown (?:env|user|global) config.*/g, '')).not.toMatch(/warn/i)
    ftp = await startVsftpd()
    webhook = await startWebhook()
  })
  afterAll(() => Promise.all([ftp?.stop(), webhook?.stop()]))

  test('holds one Nuxt and one Vue', () => {
    expect(installedVersions(root)).toEqual({ nuxt: [expect.any(String)], vue: [expect.any(String)] })
  })

  test("generates without a warning, holds no engine and none of this project's entries, and passes the audit", async () => {
    expect((await succeed(root, ['npx', 'nuxi', 'generate'])).output).not.toMatch(/WARN|ERROR/)
    onBuilt(built())
    expect(
      ['lib', 'modules', 'scripts', 'node_modules/pushpost/utils'].filter(path => existsSync(join(root, path))),
    ).toEqual([])
    const everything = [...built().values()].join()
    expect((await loadValidCatalog(REPO)).entries.filter(entry => everything.includes(entry.description))).toEqual([])
    await npmRun('seo-audit', ['--strict'])
    expect((await npmRun('doctor')).stdout).toContain('No upgrade is due')
  })

  test("takes a new entry and the owner's overrides through detect, deploy and announce", async () => {
    await npmRun('new', ['tool', '天気 2048'])
    await npmRun('new', ['article', "It's new"])
    const published = file => ({ [file]: finished(readFileSync(join(root, file), 'utf8')) })
    writeFiles(root, {
      ...published('utils/toolRegistry.ts'),
      ...published('app/content/articles/its-new.md'),
      'app/components/entry/EntryByline.vue': readFileSync(
        join(root, 'node_modules/pushpost/app/components/entry/EntryByline.vue'),
        'utf8',
      ),
      'app/assets/css/custom.css': ':root { --accent: rgb(1, 2, 3) }',
      'app/components/site/SiteFooter.vue': '<template><footer>My footer</footer></template>',
      'app/layouts/default.vue': '<template><div><p>My layout</p><main><slot /></main><SiteFooter /></div></template>',
    })
    commitAll(root)
    await npmRun('generate')

    const ids = ['tools/天気-2048', 'articles/its-new']
    expect(JSON.parse((await npmRun('detect', ['--json'])).stdout).items.map(item => item.id)).toEqual(
      expect.arrayContaining(ids),
    )
    expect(JSON.parse((await npmRun('deploy', ['--json'], ftp.env)).stdout).uploaded).toContain(
      'articles/its-new/index.html',
    )
    await npmRun('announce', ['--base', 'HEAD~1', '--no-wait', '--delay', '0'], webhook.env)
    expect(webhook.ids().sort()).toEqual(ids.sort())

    const site = await browseSite(ftp.folder)
    try {
      const { page, problems } = await site.open('/tools/天気-2048/')
      await page.getByRole('main').getByRole('button').click()
      expect(await page.locator('body').innerText()).toMatch(/My layout[^]*Pressed 1 times[^]*My footer/)
      expect(
        await page
          .getByRole('main')
          .getByRole('button')
          .evaluate(button => getComputedStyle(button).backgroundColor),
      ).toBe('rgb(1, 2, 3)')
      expect(problems).toEqual([])
    } finally {
      await site.close()
    }
  })

  test("gives the entry types to the owner's editor", async () => {
    writeFiles(root, {
      'check.ts': `import type { Registry } from 'pushpost'\nexport const pages: Registry = { a: { title: 'A', description: 'D', draft: 'no' } }`,
    })
    const options = [
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--allowImportingTsExtensions',
      '--module',
      'preserve',
      '--target',
      'esnext',
    ]
    const { stdout } = await run(
      process.execPath,
      [join(REPO, 'node_modules/typescript/bin/tsc'), ...options, 'check.ts'],
      { cwd: root },
    )
    expect(stdout.trim()).toMatch(/^check\.ts\(2,\d+\).*'string' is not assignable to type 'boolean \| undefined'\.$/)
  })
}
