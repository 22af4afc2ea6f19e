/** An edition is the site in one of its `languages`: a home page, listings, feeds and a search page under one root. */
import type { ByLanguage, Site } from './types.ts'

type Languages = Pick<Site, 'language' | 'languages'>

const likely = new Map<string, string>()

/** `de` and `de-AT` are read by the same people, and `zh-CN` and `zh-TW` are not. */
function writingOf(tag: string): string {
  if (!likely.has(tag)) {
    const { language, script } = new Intl.Locale(tag).maximize()
    likely.set(tag, `${language}-${script}`)
  }
  return likely.get(tag)!
}

/** Of these things, the one in the language `lang`, or else in a variety of it. */
export function closestIn<Thing>(things: Thing[], lang: string, langOf: (thing: Thing) => string): Thing | undefined {
  return (
    things.find(thing => langOf(thing).toLowerCase() === lang.toLowerCase()) ??
    things.find(thing => writingOf(langOf(thing)) === writingOf(lang))
  )
}

/** The one of the site's `languages` that lists an entry in `lang`. The site's own takes those that no other does. */
export function editionOf(site: Languages, lang: string): string {
  return site.languages.length > 1 ? (closestIn(site.languages, lang, tag => tag) ?? site.language) : site.language
}

/** A listing's path in the edition that `lang` belongs to: `/tags/vue/` becomes `/de/tags/vue/`. */
export function inEdition(site: Languages, lang: string, path: string): string {
  const edition = editionOf(site, lang)
  return edition === site.language ? path : `/${edition.toLowerCase()}${path}`
}

/** The reverse of `inEdition`. */
export function withinEdition(site: Languages, lang: string, path: string): string {
  return path.slice(inEdition(site, lang, '').length)
}

/** The owner's text for this language, where they gave one for each. */
export function textIn(texts: Exclude<ByLanguage, string>, lang: string): string | undefined {
  return closestIn(Object.entries(texts), lang, ([tag]) => tag)?.[1]
}

/** The same, or else the text in the site's language, or else any. */
export function inLanguage(site: Languages, text: ByLanguage | undefined, lang: string): string | undefined {
  return typeof text === 'object' ? (textIn(text, lang) ?? textIn(text, site.language) ?? Object.values(text)[0]) : text
}
