import { existsSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os'
import { join, resolve } from 'node:path'
import { runCommand, wholeNumber } from '../lib/0-base/cli/command.ts'
import { articles } from './articles.ts'
import { measure, medianOf, type Run } from './measure.ts'
import { astroSite, nuxtSeoSite, peerBodyFile } from './peer-sites.ts'
import { bodyFile, fillSite } from './pushpost-site.ts'
import { scriptsOnPage } from './scripts-on-page.ts'
import { uploadsAfter } from './uploads.ts'
import { coldBuild, editBody, installOwnSite, installPeer, NUXT_GENERATE, pushpost } from './workspace.ts'

const OUTPUT = '.output/public'
const GIT = ['git', '-c', 'user.name=Benchmark', '-c', 'user.email=bench@example.com', '-c', 'gc.auto=0']

const cost = ({ seconds, megabytes }: Run): string => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`
const ratio = (run: Run, other: Run): string => `${(run.seconds / other.seconds).toFixed(2)}x`
const row = (measureName: string, result: string): void => console.log(`| ${measureName} | ${result} |`)

async function compareUploads(scratch: string, site: string, peer: string): Promise<string> {
  const editAndBuild = (root: string, file: string) => (): Promise<Run> => {
    editBody(root, file)
    return measure(root, NUXT_GENERATE)
  }
  const ours = await uploadsAfter(scratch, port => pushpost(site, ['deploy'], {
    FTP_SERVER: '127.0.0.1', FTP_PORT: String(port), FTP_USERNAME: 'ftp', FTP_PASSWORD: 'none', FTP_SERVER_DIR: 'site/', FTP_TLS: 'off',
  }), editAndBuild(site, bodyFile('article-7')))
  const theirs = await uploadsAfter(scratch, port => measure(peer, [process.execPath, '-e', `require('@samkirkland/ftp-deploy').deploy(${JSON.stringify({
    'server': '127.0.0.1', port, 'username': 'ftp', 'password': 'none', 'local-dir': `${OUTPUT}/`, 'server-dir': 'site/', 'log-level': 'minimal',
  })})`, '--input-type=commonjs']), editAndBuild(peer, peerBodyFile('article-7')))
  return `${ours} files beside ${theirs}: ${(100 * ours / theirs).toFixed(1)}%`
}

await runCommand({
  name: 'bench',
  about: 'Builds synthetic sites with Pushpost, Nuxt SEO and Astro, and prints a table. Needs ps, git and vsftpd.',
  flags: {
    articles: { value: 'N', help: 'Articles in the compared site; the large one has ten times as many (default: 1000)' },
    runs: { value: 'N', help: 'Runs for each median (default: 3)' },
    scratch: { value: 'DIR', help: 'Where the sites and their packages go (default: pushpost-bench in the temporary folder)' },
  },
  async run(flags) {
    const count = wholeNumber('articles', flags.articles, 1000, 10)
    const runs = wholeNumber('runs', flags.runs, 3, 1)
    const scratch = resolve(flags.scratch ?? join(tmpdir(), 'pushpost-bench'))
    const texts = articles(count)
    console.error(`Installing three sites in ${scratch}`)
    const site = await installOwnSite(scratch)
    const peerSite = await installPeer(join(scratch, 'nuxt-seo'), nuxtSeoSite(texts))
    const floorSite = await installPeer(join(scratch, 'astro'), astroSite(texts))
    const output = join(site, OUTPUT)
    const timed = (label: string, run: () => Promise<Run>): Promise<Run> => medianOf(runs, label, run)
    const generate = (root: string, last: number): Promise<Run> => coldBuild(root, NUXT_GENERATE, `${OUTPUT}/articles/article-${last}/index.html`)
    const toolScript = (): string => `${scriptsOnPage(output, 'tools/tool-1').sharedKilobytes.toFixed(1)} KB gzipped`

    console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}; medians of ${runs}\n\n| Measure | Result |\n|---|---|`)
    const peer = await timed('Nuxt SEO', () => generate(peerSite, count))
    row(`Nuxt SEO, ${count} articles`, cost(peer))
    const floor = await timed('Astro', () => coldBuild(floorSite, ['npx', 'astro', 'build'], `dist/articles/article-${count}/index.html`))
    row(`Astro, ${count} articles`, `${cost(floor)}: ${ratio(floor, peer)}`)

    fillSite(site, texts)
    const cold = await timed('Cold', () => generate(site, count))
    row(`Cold generate, ${count} articles`, `${cost(cold)}: ${ratio(cold, peer)}`)
    const warm = await timed('After an edit', () => {
      editBody(site, bodyFile('article-3'))
      return measure(site, NUXT_GENERATE)
    })
    row('Generate after one edit', `${cost(warm)}: ${ratio(warm, peer)}`)
    row('Scripts on an article, on a listing', ['articles/article-1', 'articles'].map(path => scriptsOnPage(output, path).elements).join(', '))
    const audit = await timed('Audit', () => pushpost(site, ['seo-audit']))
    row(`Audit, ${count} articles`, cost(audit))
    row('Deploy after one edit', await compareUploads(scratch, site, peerSite))

    fillSite(site, texts, { vueBodies: true })
    const vue = await timed('Vue bodies', () => generate(site, count))
    row(`Cold generate, ${count} Vue bodies`, `${cost(vue)}: ${ratio(vue, peer)}`)

    fillSite(site, articles(10))
    await generate(site, 10)
    row('Shared script on a tool page, 10 articles', toolScript())
    fillSite(site, articles(10), { toolCount: 200 })
    await generate(site, 10)
    row('The same among 200 tools', `${toolScript()}, with the code of ${scriptsOnPage(output, 'tools/tool-1').tools} tool`)

    const many = articles(count * 10)
    fillSite(site, many)
    const large = await timed('Large', () => generate(site, many.length))
    const present = many.filter(({ slug }) => existsSync(join(output, 'articles', slug, 'index.html'))).length
    row(`Cold generate, ${many.length} articles`, `${cost(large)}: ${ratio(large, cold)} the time of ${count}, with ${present} pages present`)
    row(`Shared script on a tool page, ${many.length} articles`, toolScript())
    const largeAudit = await timed('Large audit', () => pushpost(site, ['seo-audit']))
    row(`Audit, ${many.length} articles`, `${cost(largeAudit)}: ${ratio(largeAudit, audit)} the time of ${count}`)

    for (const entries of [many.slice(1), many]) {
      fillSite(site, entries)
      for (const step of [['init'], ['add', '--all'], ['commit', '-m', 'Add articles']]) await measure(site, [...GIT, ...step])
    }
    const detect = await timed('Detect', () => pushpost(site, ['detect', '--base', 'HEAD~1', '--json']))
    row(`Detect, ${many.length} entries`, `${cost(detect)}, finding ${JSON.parse(detect.stdout).items.length} new`)
    return 0
  },
})
