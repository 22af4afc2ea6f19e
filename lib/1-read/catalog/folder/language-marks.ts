import type { Site } from '../types.ts'

/** A path as `de/spoon`, `kettle.de` or `teapot/index.de`, with no ending. */
export interface MarkedPath {
  /** The one of the site's `languages` that it names. */
  lang?: string
  /** The path that its other versions share: `spoon`, `kettle`, `teapot`. */
  shared: string
}

const primaryOf = (tag: string): string => tag.toLowerCase().split(/[-_]/)[0]!

/** `pt_br` names `pt-BR`, and so does `pt` on a site with no other Portuguese. */
function languageNamed(word: string, { languages }: Site): string | undefined {
  if (languages.length < 2) return undefined
  const tag = word.toLowerCase().replaceAll('_', '-')
  const varieties = languages.filter(lang => primaryOf(lang) === tag)
  return languages.find(lang => lang.toLowerCase() === tag) ?? (varieties.length === 1 ? varieties[0] : undefined)
}

/** Takes off a language that stands before the file's ending, as Hugo, Zola and Decap write it. */
export function withoutLanguageEnding(path: string, site: Site): MarkedPath {
  const [, stem, word] = /^(.*[^/])\.([^./]+)$/.exec(path) ?? []
  const lang = word && languageNamed(word, site)
  return lang ? { lang, shared: stem!.replace(/\/index$/i, '') } : { shared: path.replace(/\/index$/i, '') }
}

/** Takes off that, and any folder that is named for a language. An entry's own folder, as in `it/index`, is not one. */
export function withoutLanguage(path: string, site: Site): MarkedPath {
  const { lang, shared } = withoutLanguageEnding(path, site)
  const folders = shared.split('/')
  const own = folders.pop()!
  const named = folders.map(folder => languageNamed(folder, site))
  return {
    lang: lang ?? named.findLast(Boolean),
    shared: [...folders.filter((_, index) => !named[index]), own].join('/'),
  }
}

/** A file's own `lang` wins over its path, unless it is only more exact, as `de-AT` is. */
export function agrees(stated: unknown, lang: string): boolean {
  return stated === undefined || primaryOf(String(stated)) === primaryOf(lang)
}
