/** A repository whose commits are kept in memory, since git would take half an hour over a thousand. */
import { formatLedger, type Ledger, parseLedger } from '../../lib/1-read/ledger/format.ts'
import { formatMemory, parseMemory } from '../../lib/4-ship/announce/ledger/memory.ts'

export interface Article {
  slug: string
  title: string
  text: string
  published: string
}

const fileOf = ({ slug }: Article) => `app/content/${slug}.md`

/** `real` is the head of a real repository, which gives the settings and the shape of an entry. */
export function simulatedSite(real, now: () => number) {
  const commits: { id: string; time: number; articles: Article[]; paused: boolean }[] = []
  const contents = new Map<string, Buffer>()
  const {
    site,
    entries: [sample],
  } = real.catalog

  function entryOf(article: Article) {
    const { slug, title, published } = article
    const key = `articles/${slug}`
    const status = Date.parse(published) > now() ? 'scheduled' : 'published'
    const url = `${site.url}${key}/`
    return {
      ...sample,
      slug,
      key,
      id: key,
      path: `/${key}/`,
      url,
      cardUrl: `${url}card.png`,
      title,
      published,
      status,
      body: fileOf(article),
    }
  }

  function catalogOf({ articles, paused }) {
    const { published = [], scheduled = [] } = Object.groupBy(articles.map(entryOf), (entry: any) => entry.status)
    return {
      ...real.catalog,
      site: { ...site, announce: { ...site.announce, paused } },
      entries: published,
      unpublished: scheduled,
    }
  }

  const pauses = () =>
    commits.flatMap(({ time, paused }, index) =>
      paused ? [{ from: time, until: commits[index - 1]?.time ?? now() }] : [],
    )
  const timeline = {
    commits: () => commits,
    async catalogAt(id) {
      const commit = commits.find(commit => commit.id === id)
      return commit && catalogOf(commit)
    },
    pauses: async () => pauses(),
    lastContent: file => contents.get(file),
  }

  return {
    pauses,
    /** Gives the commit before, as a push does. */
    commit(articles: Article[], paused = false, time = now()) {
      for (const article of articles) contents.set(fileOf(article), Buffer.from(article.text))
      commits.unshift({ id: `commit-${commits.length}`, time, articles: [...articles], paused })
      return commits[1]?.id
    },
    head: () => ({ ...real, catalog: catalogOf(commits[0]), files: { read: timeline.lastContent }, timeline }),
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
