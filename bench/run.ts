import { existsSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os'
import { join, resolve } from 'node:path'
import { runCommand, wholeNumber } from '../lib/0-base/cli/command.ts'
import { listFiles } from '../lib/2-make/files/list.ts'
import { BUILD_FOLDER as OUTPUT } from '../lib/2-make/files/output.ts'
import { writeFiles } from '../lib/5-setup/scaffold/write-files.ts'
import { article, articles, withoutPicture } from './articles.ts'
import { saveToSee } from './dev-server.ts'
import { scriptsOnPage, searchKilobytes } from './downloads.ts'
import { compareLoading } from './loading.ts'
import { launchBrowser } from './local.ts'
import { measure, medianOf, type Run } from './measure.ts'
import { astroSite, nuxtSeoSite, peerBodyFile } from './peer-sites.ts'
import { withBlogPictures } from './pictures.ts'
import { addArticle, bodyFile, fillSite } from './pushpost-site.ts'
import { uploadsAfter } from './uploads.ts'
import {
  asOnRunner,
  coldBuild,
  editBody,
  installOwnSite,
  installPeer,
  NUXT_GENERATE,
  OWN_GENERATE,
  pushpost,
  warmBuild,
  withTailwind,
} from './workspace.ts'

const GIT = ['git', '-c', 'user.name=Benchmark', '-c', 'user.email=bench@example.com', '-c', 'gc.auto=0']
const BLOG_POSTS = 95
const ASTRO_BUILD = [process.execPath, 'node_modules/.bin/astro', 'build']

const cost = ({ seconds, megabytes }: Run): string => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`
const ratio = (run: Run, other: Run): string => `${(run.seconds / other.seconds).toFixed(2)}x`
const row = (measureName: string, result: string): void => console.log(`| ${measureName} | ${result} |`)

const copiesIn = (root: string): string =>
  `${listFiles(join(root, OUTPUT)).filter(path => /\.webp$|f_webp/.test(path)).length} copies of photographs`

async function compareUploads(scratch: string, site: string, peer: string): Promise<string> {
  const editAndBuild = (root: string, file: string, command: string[]) => (): Promise<Run> => {
    editBody(root, file)
    return measure(root, command)
  }
  const ours = await uploadsAfter(
    scratch,
    port =>
      pushpost(site, ['deploy'], {
        FTP_SERVER: '127.0.0.1',
        FTP_PORT: String(port),
        FTP_USERNAME: 'ftp',
        FTP_PASSWORD: 'none',
        FTP_SERVER_DIR: 'site/',
        FTP_TLS: 'off',
      }),
    editAndBuild(site, bodyFile('article-7'), OWN_GENERATE),
  )
  const theirs = await uploadsAfter(
    scratch,
    port =>
      measure(peer, [
        process.execPath,
        '-e',
        `require('@samkirkland/ftp-deploy').deploy(${JSON.stringify({
          'server': '127.0.0.1',
          port,
          'username': 'ftp',
          'password': 'none',
          'local-dir': `${OUTPUT}/`,
          'server-dir': 'site/',
          'log-level': 'minimal',
        })})`,
        '--input-type=commonjs',
      ]),
    editAndBuild(peer, peerBodyFile('article-7'), NUXT_GENERATE),
  )
  const ofSearch = ours.filter(line => line.includes('/pagefind/')).length
  return `${ours.length - ofSearch} files and ${ofSearch} of the search index, beside the peer's ${theirs.length}`
}

async function firstSearch(output: string): Promise<string> {
  const sizes = await searchKilobytes(output, article(5).description.toLowerCase().split(' ').slice(0, 9))
  return `${sizes[4]!.toFixed(0)} KB, the median of nine words from ${sizes[0]!.toFixed(0)} to ${sizes[8]!.toFixed(0)}`
}

await runCommand({
  name: 'bench',
  about:
    'Builds synthetic sites with Pushpost, Nuxt SEO and Astro, and prints a table. Needs ps, git, Chromium and vsftpd.',
  flags: {
    articles: {
      value: 'N',
      help: 'Articles in the compared site; the large one has ten times as many (default: 1000)',
    },
    runs: { value: 'N', help: 'Runs for each median (default: 3). The large site is built cold once' },
    loading: { help: 'Only compare loading files of a folder with loading entries. It installs and builds nothing' },
    scratch: {
      value: 'DIR',
      help: 'Where the sites and their packages go (default: pushpost-bench in the temporary folder)',
    },
  },
  async run(flags) {
    const count = wholeNumber('articles', flags.articles, 1000, 10)
    const runs = wholeNumber('runs', flags.runs, 3, 1)
    const scratch = resolve(flags.scratch ?? join(tmpdir(), 'pushpost-bench'))
    const loadingRow = async (): Promise<void> =>
      row(`Loading ${count * 10} files of a folder`, await compareLoading(scratch, count * 10, runs))
    if (flags.loading) return loadingRow().then(() => 0)
    // A missing browser must stop the run now, and not after its first ten minutes.
    await (await launchBrowser()).close()
    const texts = articles(count)
    console.error(`Installing three sites in ${scratch}`)
    const site = await installOwnSite(scratch)
    const peerSite = await installPeer(join(scratch, 'nuxt-seo'), nuxtSeoSite(texts))
    const floorSite = await installPeer(join(scratch, 'astro'), astroSite(texts))
    const output = join(site, OUTPUT)
    const timed = (label: string, run: () => Promise<Run>): Promise<Run> => medianOf(runs, label, run)
    const generate = (root: string, last: number): Promise<Run> => {
      const command = root === site ? OWN_GENERATE : NUXT_GENERATE
      return coldBuild(root, command, `${OUTPUT}/articles/article-${last}/index.html`)
    }
    const toolScript = async (): Promise<string> => {
      const { sharedKilobytes, tools } = await scriptsOnPage(output, '/tools/tool-1/')
      return `${sharedKilobytes.toFixed(1)} KB gzipped, with the code of ${tools} tool`
    }
    const afterEdit = (prepare?: typeof asOnRunner): Promise<Run> =>
      timed('After an edit', () => {
        prepare?.(site)
        editBody(site, bodyFile('article-3'))
        return warmBuild(site)
      })
    let lastNumber = count * 10
    const afterAdding = (): Promise<Run> =>
      timed('After adding one', () => {
        addArticle(site, article(++lastNumber))
        return warmBuild(site)
      })

    const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`
    console.log(`${machine}, Node ${process.version}; medians of ${runs}\n\n| Measure | Result |\n|---|---|`)
    const peer = await timed('Nuxt SEO', () => generate(peerSite, count))
    row(`Nuxt SEO, ${count} articles`, `${cost(peer)}, with ${copiesIn(peerSite)}`)
    const floor = await timed('Astro', () =>
      coldBuild(floorSite, ASTRO_BUILD, `dist/articles/article-${count}/index.html`),
    )
    row(`Astro, ${count} articles`, `${cost(floor)}: ${ratio(floor, peer)}`)
    const floorEdited = await timed('Astro after an edit', () => {
      editBody(floorSite, peerBodyFile('article-3'))
      return measure(floorSite, ASTRO_BUILD)
    })
    row('Astro after editing one', `${cost(floorEdited)}: ${ratio(floorEdited, peer)}`)
    const warm = (run: Run): string =>
      `${cost(run)}: ${ratio(run, peer)}, and ${ratio(run, floorEdited)} Astro after an edit`

    fillSite(site, texts)
    const cold = await timed('Cold', () => generate(site, count))
    row(`Cold generate, ${count} articles`, `${cost(cold)}: ${ratio(cold, peer)}, with ${copiesIn(site)}`)
    const [edited, added] = [await afterEdit(), await afterAdding()]
    row('Generate after editing one', warm(edited))
    row('Generate after adding one', warm(added))
    row('Generate after editing one, on a new runner', warm(await afterEdit(asOnRunner)))
    row('A first search', await firstSearch(output))
    for (const path of ['/articles/article-1/', '/articles/'])
      row(`Script files on ${path}`, String((await scriptsOnPage(output, path)).files))
    const audit = await timed('Audit', () => pushpost(site, ['seo-audit']))
    row(`Audit, ${count} articles`, cost(audit))
    row('Deploy after one edit', await compareUploads(scratch, site, peerSite))
    row(
      'Generate after editing one, with Tailwind',
      warm(await withTailwind(site, () => generate(site, count).then(() => afterEdit()))),
    )

    const plain = texts.map(withoutPicture)
    await installPeer(peerSite, nuxtSeoSite(plain))
    fillSite(site, plain)
    const plainPeer = await timed('Nuxt SEO, no photographs', () => generate(peerSite, count))
    const plainCold = await timed('Cold, no photographs', () => generate(site, count))
    row('Nuxt SEO with no photographs', cost(plainPeer))
    row('Cold generate with no photographs', `${cost(plainCold)}: ${ratio(plainCold, plainPeer)}`)

    const blog = await withBlogPictures(articles(BLOG_POSTS).map(withoutPicture))
    fillSite(site, blog.posts)
    writeFiles(site, blog.files)
    const pictured = await timed('A blog', () => generate(site, BLOG_POSTS))
    row(`Cold generate, a blog of ${BLOG_POSTS} posts with ${Object.keys(blog.files).length} pictures`, cost(pictured))

    for (const some of [texts.slice(0, Math.ceil(count / 4)), texts]) {
      fillSite(site, some)
      row(`From saving to seeing, ${some.length} articles`, `${(await saveToSee(site, 'article-3')).toFixed(2)} s`)
    }

    fillSite(site, texts, { vueBodies: true })
    const vue = await timed('Vue bodies', () => generate(site, count))
    row(`Cold generate, ${count} Vue bodies`, `${cost(vue)}: ${ratio(vue, peer)}`)

    fillSite(site, articles(10))
    await generate(site, 10)
    row('Shared script on a tool page, 10 articles', await toolScript())
    fillSite(site, articles(10), { toolCount: 200 })
    await generate(site, 10)
    row('The same among 200 tools', await toolScript())

    const many = articles(count * 10)
    fillSite(site, many)
    const large = await medianOf(1, 'Large', () => generate(site, many.length))
    const present = many.filter(({ slug }) => existsSync(join(output, 'articles', slug, 'index.html'))).length
    row(
      `Cold generate, ${many.length} articles`,
      `${cost(large)}: ${ratio(large, cold)} the time of ${count}, with ${present} pages present`,
    )
    row(`Shared script on a tool page, ${many.length} articles`, await toolScript())
    const [largeEdited, largeAdded] = [await afterEdit(), await afterAdding()]
    row(
      `Generate after editing one of ${many.length}`,
      `${cost(largeEdited)}: ${ratio(largeEdited, edited)} the time of ${count}`,
    )
    row(
      `Generate after adding one to ${many.length}`,
      `${cost(largeAdded)}: ${ratio(largeAdded, added)} the time of ${count}`,
    )
    row(`A first search in ${many.length}`, await firstSearch(output))
    const largeAudit = await timed('Large audit', () => pushpost(site, ['seo-audit']))
    row(`Audit, ${many.length} articles`, `${cost(largeAudit)}: ${ratio(largeAudit, audit)} the time of ${count}`)

    for (const entries of [many.slice(1), many]) {
      fillSite(site, entries)
      for (const step of [['init'], ['add', '--all'], ['commit', '-m', 'Add articles']])
        await measure(site, [...GIT, ...step])
    }
    const detect = await timed('Detect', () => pushpost(site, ['detect', '--base', 'HEAD~1', '--json']))
    row(`Detect, ${many.length} entries`, `${cost(detect)}, finding ${JSON.parse(detect.stdout).items.length} new`)
    await loadingRow()
    return 0
  },
})
