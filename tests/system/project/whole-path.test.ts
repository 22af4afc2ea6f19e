import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser, openTab } from '../../support/browser.ts'
import { makeCertificate } from '../../support/certificate.ts'
import { addOrigin, commitAll, ledgerOf } from '../../support/git.ts'
import { xmlTexts } from '../../support/html.ts'
import { startN8n } from '../../support/n8n.ts'
import { serveSite } from '../../support/nginx-site.ts'
import { freePort } from '../../support/ports.ts'
import { pushpost, tempDir, writeFiles } from '../../support/run.ts'
import { fixtureSite, regenerate, registry } from '../../support/site.ts'
import { startVsftpd } from '../../support/vsftpd.ts'

const first = {
  title: 'First',
  description: 'Here from the start.',
  published: '2026-01-01',
  body: '~/text.md',
  tags: ['C#'],
}
const TITLE = 'Timer (beta) @everyone <b>Q&A</b>'
const view = label =>
  `<script setup>const count = ref(0)</script><template><button @click="count++">${label}</button><LazyLate v-if="count" /></template>`
let root, origin, ftp, web, n8n, env

const command = (...args) => pushpost(args, { cwd: root, env })
const deploy = async () => {
  const { stdout, stderr, status } = await command('deploy', '--json')
  expect(status, stderr).toBe(0)
  return JSON.parse(stdout)
}

beforeAll(async () => {
  const certificate = makeCertificate()
  const port = await freePort()
  ftp = await startVsftpd({ certificate })
  n8n = await startN8n({ trust: certificate.certFile })
  const trusted = join(
    tempDir({ 'all.pem': certificate.pem + readFileSync(n8n.env.NODE_EXTRA_CA_CERTS, 'utf8') }),
    'all.pem',
  )
  env = { ...ftp.env, ...n8n.env, FTP_SERVER_DIR: 'public_html/blog/', NODE_EXTRA_CA_CERTS: trusted }
  root = fixtureSite({
    'site.config.ts': `export default { url: 'https://127.0.0.1:${port}/blog', name: 'Whole path' }`,
    'utils/articlesRegistry.ts': registry('articles', { 天気: first }),
    'utils/toolRegistry.ts': registry('tools', {
      tool: { title: 'Tool', description: 'Loads a part late.', component: '~/Tool.vue' },
    }),
    'app/text.md': 'Text.',
    'app/Tool.vue': view('More'),
    'app/components/Late.vue': '<template><p>Old late part</p></template>',
  })
  commitAll(root)
  origin = addOrigin(root)
  await regenerate(root)
  await deploy()
  web = await serveSite(ftp.folder, { port, subPath: '/blog', certificate })
})

afterAll(() => Promise.all([ftp, web, n8n].map(server => server?.stop())))

test('doctor finds everything ready, and posts and uploads nothing', async () => {
  const before = ftp.commands().length
  expect(await command('doctor')).toMatchObject({ status: 0, stdout: expect.stringContaining('Ready to go live') })
  expect(
    ftp
      .commands()
      .slice(before)
      .filter(line => /^(STOR|MKD|DELE|RNFR)/.test(line)),
  ).toEqual([])
  expect([Object.values(n8n.networks.posts).flat(), ledgerOf(origin)]).toEqual([[], undefined])
})

test('a rebuild with no edit uploads nothing', async () => {
  await regenerate(root)
  expect(await deploy()).toMatchObject({ uploaded: [], deleted: [] })
})

test('an entry is added, built, audited, deployed, and announced once, only when it is live', async () => {
  writeFiles(root, {
    'utils/articlesRegistry.ts': registry('articles', {
      天気: first,
      timer: { ...first, title: TITLE, description: 'New.', published: '2026-02-01' },
    }),
  })
  commitAll(root)
  const { files } = await regenerate(root)
  expect((await command('seo-audit', '--strict')).status).toBe(0)

  expect((await command('announce', '--base', 'HEAD~1', '--wait-timeout', '1')).status).toBe(1)
  expect(n8n.networks.counts()).toEqual({ linkedin: 0, discord: 0, telegram: 0 })

  const waiting = command('announce')
  expect((await deploy()).uploaded).toContain('articles/timer/index.html')
  const announced = await waiting
  expect(announced.status, announced.output).toBe(0)
  expect((await command('announce')).status).toBe(0)

  expect(n8n.networks.counts()).toEqual({ linkedin: 1, discord: 1, telegram: 1 })
  expect(n8n.networks.posts.telegram[0].text).toContain(TITLE)
  expect(n8n.networks.posts.linkedin[0].thumbnail).toEqual(files.get('articles/timer/card.png'))
  expect(Object.keys(ledgerOf(origin))).toContain('articles/timer')
})

test('every URL in the sitemap, the feeds and llms.txt answers 200 with no redirect, and the live site passes the audit', async () => {
  const texts = await Promise.all(
    ['sitemap.xml', 'rss.xml', 'atom.xml', 'feed.json', 'llms.txt'].map(async path => (await web.get(path)).text),
  )
  const urls = new Set(texts.flatMap(text => text.match(/https:\/\/127[^\s"<)]+/g)))
  expect([...urls]).toEqual(
    expect.arrayContaining([...xmlTexts(texts[0], 'loc'), `${web.url}articles/%E5%A4%A9%E6%B0%97/index.md`]),
  )
  for (const url of urls) expect([url, (await web.get(url)).status]).toEqual([url, 200])
  expect(await command('seo-audit', '--strict', web.url)).toMatchObject({ status: 0 })
})

test("a tab that is open during a deploy still works, and so does search behind nginx's headers", async () => {
  const browser = await launchBrowser()
  try {
    const { page, problems } = await openTab(browser, `${web.url}tools/tool/`, { ignoreHTTPSErrors: true })
    writeFiles(root, { 'app/components/Late.vue': '<template><p>New late part</p></template>' })
    await regenerate(root)
    await deploy()
    await page.getByRole('button', { name: 'More' }).click()
    await page.getByText('Old late part').waitFor()
    await page.goto(`${web.url}search/?q=timer`)
    await page.getByRole('link', { name: TITLE }).waitFor()
    expect(problems).toEqual([])
  } finally {
    await browser.close()
  }
})
