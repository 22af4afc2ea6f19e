import { tallyOf, wordsOf } from '../tally.ts'
import type { Item } from '../types.ts'

const SAMPLES = 20
/** Fewer letters than this tell only the script. */
const LEAST_LETTERS = 200
const LEAST_WORDS = 150
const OWN_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu

function proseOf({ html, doc, facts }: Item): string {
  const text = html ? tallyOf(html.html.replace(/<(pre|code)\b[^]*?<\/\1>/g, '')).words.join(' ') : doc.text
  return (
    `${facts.title} ` +
    `${text.replace(/^(```|~~~)[^]*?^\1|`[^`\n]+`|\{[{%][^]*?[%}]\}|\]\([^)]*\)|<[^>]*>|https?:\S+/gm, ' ').slice(0, 2000)}`
  )
}

/** Lists of terms and code can read as any language, but English prose can't do without these words. */
function lacksEnglish(text: string): boolean {
  const words = wordsOf(text)
  return (
    words.length >= LEAST_WORDS &&
    words.filter(word => /^(?:the|and|of|to|that|with|for)$/.test(word)).length < words.length * 0.02
  )
}

/**
 * The language of most posts, where their text leaves little doubt. It takes more to overrule a blog that
 * `statesEnglish`.
 */
export async function detectLanguage(items: Item[], statesEnglish: boolean): Promise<string | undefined> {
  const { francAll } = await import('franc-min')
  const posts = items.filter(item => item.type === 'articles')
  const text = posts
    .filter((_, index) => index % Math.ceil(posts.length / SAMPLES) === 0)
    .map(proseOf)
    .map(prose => prose.slice(0, 500))
    .join(' ')
  const letters = text.match(/\p{L}/gu)?.length ?? 0
  // One of these says as much as a few Latin letters, and such posts are full of English terms.
  const dense = text.match(OWN_SCRIPT)?.join('') ?? ''
  const isDense = dense.length * 4 > letters
  if (!isDense && letters < LEAST_LETTERS && !/[^\p{sc=Latin}\P{L}]{4}/u.test(text)) return undefined
  const ranking = francAll(isDense ? dense : text, { minLength: 4 })
  const [code] = ranking[0]!
  const english = ranking.find(([other]) => other === 'eng')?.[1] ?? 0
  if (code === 'und') return undefined
  const language = Intl.getCanonicalLocales(code)[0]!
  const mayBeEnglish = english > 0.9 || (statesEnglish && new Intl.Locale(language).maximize().script === 'Latn')
  return mayBeEnglish && !lacksEnglish(text) ? 'en' : language
}
