import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { fill } from '../../0-base/words/fill.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import type { ListingPage } from '../content/page-types.ts'
import { LONG_PAGE, paginate, pathOfPage } from './paginate.ts'
import { linkTo } from './sections.ts'
import { shownDate, yearOf } from './shown-date.ts'

/** Every article, newest first. Each page leads to the start of each year, whichever page that is on. */
export function archivePages(site: Site, lang: string, articles: Entry[]): ListingPage[] {
  if (!articles.length) return []
  const link = linkTo('archive', site, lang)
  const years = [...Map.groupBy(articles.entries(), ([, entry]) => yearOf(entry.published))].flatMap(
    ([year, members]) => {
      const page = pathOfPage(link.path, Math.floor(members[0]![0] / LONG_PAGE) + 1)
      return year ? [{ label: year, path: `${page}#${year}`, count: members.length }] : []
    },
  )
  const description = fill(wordsFor(site, lang).archiveLead, { site: site.name })
  return paginate(site, lang, { ...link, form: 'archive', description, entries: articles }).map(page => ({
    ...page,
    years,
    items: page.items.map(item => ({ ...item, day: shownDate(item.published?.iso, lang, 'dayOfYear')?.label })),
  }))
}
