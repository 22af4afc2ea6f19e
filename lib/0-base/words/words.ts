import { ar } from './tables/ar.ts'
import { de } from './tables/de.ts'
import { en, type Words } from './tables/en.ts'
import { es } from './tables/es.ts'
import { fr } from './tables/fr.ts'
import { it } from './tables/it.ts'
import { ja } from './tables/ja.ts'
import { ko } from './tables/ko.ts'
import { pt } from './tables/pt.ts'
import { ru } from './tables/ru.ts'
import { zhHant } from './tables/zh-hant.ts'
import { zh } from './tables/zh.ts'

const TABLES: Record<string, Words> = { ar, de, en, es, fr, it, ja, ko, pt, ru, zh, 'zh-hant': zhHant }

/** The owner's own words, by language tag in lower case. */
export type OwnWords = Record<string, Partial<Words>>

const known = new WeakMap<OwnWords, Map<string, Words>>()

function merged(own: OwnWords, lang: string): Words {
  const { language, script } = new Intl.Locale(lang).maximize()
  // From the general to the exact: `zh`, `zh-hant`, `zh-tw`.
  const tags = [language, `${language}-${script}`, lang].map(tag => tag.toLowerCase())
  const table = tags.map(tag => TABLES[tag]).findLast(Boolean)
  const layers = [...(table ? [table] : [en, own.en]), ...tags.map(tag => own[tag])]
  return Object.fromEntries(layers.flatMap(words => Object.entries(words ?? {})).filter(([, text]) => text)) as Words
}

/** The words for a page in this language. One that has no table gets English, under the owner's own words. */
export function wordsFor({ words: own }: { words: OwnWords }, lang: string): Words {
  const byLanguage = known.get(own) ?? known.set(own, new Map()).get(own)!
  if (!byLanguage.has(lang)) byLanguage.set(lang, merged(own, lang))
  return byLanguage.get(lang)!
}
