/** Someone who writes, edits, renames and deletes articles, by seeded chance. */
import { prose, seeded } from './prose.ts'

const DAY = 86_400_000
/** The articles from before the first run, and the first to be posted, stay as they are. */
const UNTOUCHED = 6
const TEMPLATE = prose('template', 120)
/** The stand-in for X refuses a post with this word. */
export const REFUSED_WORD = 'Unspeakable'

export interface Article {
  /** Stays through every change, and no run sees it. */
  name: string
  slug: string
  title: string
  text: string
  published: string
}

const iso = time => new Date(time).toISOString()

export function simulatedOwner(seed, articles: Article[], happens: (what: string, chance: number) => boolean) {
  const random = seeded(`${seed} owner`)
  /** When each article became due, by name. */
  const dueAt = new Map<string, number>()
  /** The articles whose slug another had before, which a run may rightly ask about. */
  const heirs = new Set<string>()
  const freedSlugs: string[] = []
  const words = count => prose(random(), count)

  function content(push) {
    if (happens('template', 0.2)) return { title: `Weekly notes ${push}`, text: `${TEMPLATE}\n\n${words(25)}` }
    const title = `${happens('refused text', 0.04) ? REFUSED_WORD : 'On'} ${words(4)}`
    return { title, text: words(happens('short post', 0.15) ? 3 + random() * 8 : 80) }
  }

  function write(push, now, slug = freedSlugs.length && happens('reused name', 0.2) ? freedSlugs.pop()! : '') {
    const name = `a${push}`
    const daysAhead = happens('schedule', 0.1) ? 30 : happens('back-dating', 0.25) ? -400 : -1
    const date = now + random() * daysAhead * DAY
    articles.push({ name, slug: slug || name, ...content(push), published: iso(date) })
    dueAt.set(name, Math.max(now, Date.parse(iso(date))))
    if (slug) heirs.add(name)
  }

  function edit(push, now) {
    const index = Math.max(UNTOUCHED, articles.length - 1 - Math.floor(random() ** 3 * 60))
    const before = articles[index]
    if (!before) return
    if (happens('deletion', 0.05)) {
      articles.splice(index, 1)
      return void freedSlugs.push(before.slug)
    }
    const article = (articles[index] = { ...before })
    if (happens('making room', 0.05)) {
      article.slug = `${article.name}-${push}`
      return write(push, now, before.slug)
    }
    if (happens('retitling', 0.3)) article.title += ', revised'
    if (happens('light edit', 0.3)) article.text += ` ${words(2)}`
    if (!happens('rename', 0.2)) return
    article.slug = `${article.name}-${push}`
    if (random() < 0.3) article.text += ` ${words(80)}`
  }

  return { dueAt, heirs, write, edit }
}
