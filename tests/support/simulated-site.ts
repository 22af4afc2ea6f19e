/** A repository whose commits are kept in memory, since git would take half an hour over a thousand. */
import { escapeHtml } from '../../lib/0-base/text/escape.ts'
import { formatLedger, type Ledger, parseLedger } from '../../lib/1-read/ledger/format.ts'
import { type Known, knownFrom } from '../../lib/1-read/ledger/traits.ts'
import { versionOf, versionsFile } from '../../lib/2-make/outputs/versions.ts'
import { formatMemory, parseMemory } from '../../lib/4-ship/announce/ledger/memory.ts'
import type { Article } from './simulated-owner.ts'
import { PNG, type Reply } from './webhook.ts'

interface Commit {
  id: string
  time: number
  articles: Article[]
  paused: boolean
}

const fileOf = ({ slug }: Article) => `app/content/${slug}.md`

function filesOf({ articles }: Commit): any {
  const texts = new Map(articles.map(article => [fileOf(article), article.text]))
  return { has: file => texts.has(file), read: file => Buffer.from(texts.get(file)!) }
}

/** `real` is the head of a real repository, which gives the settings and the shape of an entry. */
export function simulatedSite(real, now: () => number) {
  /** The latest first. */
  const commits: Commit[] = []
  let remembered = 0
  const { site, entries } = real.catalog

  const isOut = ({ published }: Article) => Date.parse(published) <= now()

  function entryOf(article: Article) {
    const { slug, title, published } = article
    const key = `articles/${slug}`
    const url = `${site.url}${key}/`
    const status = isOut(article) ? 'published' : 'scheduled'
    const places = { path: `/${key}/`, url, cardUrl: `${url}card.png`, body: fileOf(article) }
    return { ...entries[0], ...places, slug, key, id: key, title, published, status }
  }

  function revisionOf(commit: Commit) {
    const { published = [], scheduled = [] } = Object.groupBy(commit.articles.map(entryOf), entry => entry.status)
    const settings = { ...site, announce: { ...site.announce, paused: commit.paused } }
    const catalog = { ...real.catalog, site: settings, entries: published, unpublished: scheduled }
    return { catalog, files: filesOf(commit) }
  }

  /** The last few answers, since runs ask for the same commits again and again. */
  const known = new Map<string, Known>()
  function knownIn(commit: Commit) {
    const name = `${commit.id} ${commit.articles.filter(isOut).length}`
    if (known.size > 60) known.delete(known.keys().next().value!)
    if (!known.has(name)) {
      const { catalog, files } = revisionOf(commit)
      known.set(name, knownFrom(catalog, files))
    }
    return known.get(name)
  }

  const pauses = () =>
    commits.flatMap(({ time, paused }, index) =>
      paused ? [{ from: time, until: commits[index - 1]?.time ?? now() }] : [],
    )

  /** `behind` is how many commits the run's is behind the branch. */
  function head(behind = 0) {
    const history = commits.slice(behind, Math.max(remembered, behind + 1))
    const timeline = {
      commits: () => history,
      async knownAt(id) {
        const commit = history.find(commit => commit.id === id)
        return commit && knownIn(commit)
      },
      pauses: async () => pauses(),
    }
    const newer = behind ? { name: 'main', revision: revisionOf(commits[0]) } : undefined
    return { ...real, ...revisionOf(commits[behind]), timeline, newer: async () => newer }
  }

  let live = new Map<string, Article>()
  let list: (() => string) | undefined
  const versions = new WeakMap<Article, string>()

  function deploy() {
    const [commit] = commits
    live = new Map(commit.articles.filter(isOut).map(article => [article.slug, article]))
    list = () => (listed ??= listOf())
    let listed: string | undefined
    function listOf() {
      const files = filesOf(commit)
      for (const article of live.values())
        if (!versions.has(article)) versions.set(article, versionOf(entryOf(article), files))
      const pairs = [...live.values()].map(article => [entryOf(article), versions.get(article)!] as const)
      return versionsFile(new Map(pairs), new Map()).contents as string
    }
  }

  function serve({ path }): Reply {
    if (path === '/pushpost-versions.json') return { body: list!() }
    const [, , slug, file] = path.split('/')
    const article = live.get(slug)
    if (!article) return { status: 404 }
    if (file === 'card.png') return { body: PNG }
    if (file === 'index.md') return { body: `---\ntitle: "A title"\n---\n\n${article.text}\n` }
    return { body: `<link rel="canonical" href="${escapeHtml(entryOf(article).url)}">` }
  }

  return {
    pauses,
    head,
    deploy,
    serve,
    liveAt: slug => live.get(slug),
    latest: () => commits[0].articles,
    /** Gives the commit before, as a push does. */
    commit(articles: Article[], paused = false) {
      commits.unshift({ id: `commit-${commits.length}`, time: now(), articles: [...articles], paused })
      remembered++
      return commits[1]?.id
    },
    /** As a force push of one commit does. */
    loseHistory: () => void (remembered = 1),
  }
}

/**
 * The ledger's branch, in the files' own formats. `beforeSaving` and `afterSaving` may throw, and `twice` repeats a
 * change.
 */
export function simulatedStore({ beforeSaving, afterSaving, twice }) {
  let ledger: Ledger | undefined
  let memory = ''
  return {
    place: 'memory',
    checkWritable() {},
    read: () => ledger,
    update(_, change) {
      beforeSaving()
      if (twice('raced push')) change(ledger)
      ledger = change(ledger)
      if (twice('push without an answer')) ledger = change(ledger)
      afterSaving()
      return ledger
    },
    readMemory: () => parseMemory(memory),
    saveMemory(next) {
      beforeSaving()
      memory = formatMemory(next)
    },
    /** As the next run would find it. */
    reload: () => void (ledger &&= parseLedger(formatLedger(ledger), 'memory')),
  }
}
