import { fill } from '../../0-base/words/fill.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { inLanguage } from './editions.ts'
import { sectionOf } from './sections.ts'
import type { Entry, Section, Site } from './types.ts'

/** "Tools", or what the owner calls the section. */
export function labelOf(site: Site, { label, type }: Section, lang: string): string {
  return inLanguage(site, label, lang) ?? wordsFor(site, lang)[type]
}

/** "All tools". We cannot inflect a label of the owner's, so that stands alone. */
export function allOf(site: Site, { label, type }: Section, lang: string): string {
  const { allTools, allArticles, allGames, pages } = wordsFor(site, lang)
  return inLanguage(site, label, lang) ?? { tools: allTools, articles: allArticles, games: allGames, pages }[type]
}

export function leadOf(site: Site, section: Section, lang: string): string {
  const ours = fill(wordsFor(site, lang).sectionLead, { all: allOf(site, section, lang), site: site.name })
  return inLanguage(site, section.description, lang) ?? ours
}

/** What one entry is: "Article". In a section of the owner's, the section's label. */
export function kindOf(site: Site, { section, type, lang }: Entry): string | undefined {
  if (section !== type) return labelOf(site, sectionOf(site, section), lang)
  const { tool, article, game } = wordsFor(site, lang)
  return { tools: tool, articles: article, games: game, pages: undefined }[type]
}
