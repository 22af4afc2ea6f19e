import { slug } from 'github-slugger'

/** The ids that the page's own parts use. */
const PAGE_IDS = ['main', 'faq', 'takeaways', 'links', 'contents', 'details', 'related']

/** Gives each heading of one page, in order, an id from its words that nothing else there has. */
export function headingIds(takenIds: string[]): (text: string) => string {
  const taken = new Set([...PAGE_IDS, ...takenIds])
  const counts = new Map<string, number>()
  return text => {
    const stem = slug(text.normalize()) || 'section'
    let id = stem
    let count = counts.get(stem) ?? 0
    while (taken.has(id)) id = `${stem}-${++count}`
    counts.set(stem, count)
    taken.add(id)
    return id
  }
}
