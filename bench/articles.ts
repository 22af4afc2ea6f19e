export interface Article {
  slug: string
  title: string
  description: string
  published: string
  category: string
  tags: string[]
  markdown: string
  /** The name of a file that the text shows, and that lies beside it. */
  picture?: string
}

const BODY_BYTES = 5000
const SYLLABLES = (
  'ba be ci co da de fi fo ga gu ha he ja ki la le li lo ma me mi mo na ne no pa pe po ra re ri ro sa se si so ' +
  'ta te ti to va ve wi za'
).split(' ')

/** The same numbers for the same seed, so every site and every run gets the same text. */
function seeded(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1)
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32
}

/**
 * From 200,000 words, the common ones short and far more frequent. As in real text, each article brings some that no
 * other has.
 */
function word(random: () => number): string {
  let text = ''
  for (let rank = Math.floor(200_000 ** random()); rank > 0; rank = Math.floor(rank / SYLLABLES.length))
    text += SYLLABLES[rank % SYLLABLES.length]
  return `${text}n`
}

/**
 * About 5 KB, with headings, a list, a link, a block of code to highlight and a footnote. Every tenth has a photograph.
 */
export function article(number: number): Article {
  const random = seeded(number)
  const words = (count: number): string => Array.from({ length: count }, () => word(random)).join(' ')
  const sentence = (count: number): string => words(count).replace(/^./, letter => letter.toUpperCase())
  const paragraph = (): string =>
    `${sentence(14)}. ${sentence(9)} **${words(2)}** ${words(8)}. ${sentence(12)} \`${word(random)}\` ${words(10)}.`
  const picture = number % 10 === 3 ? `picture-${number}.jpg` : undefined
  const blocks = [
    `${paragraph()}[^1]`,
    ...(picture ? [`![${words(4)}](./${picture})`] : []),
    `- ${words(6)}\n- ${words(7)}\n- [${words(2)}](https://example.org/${number})`,
    `\`\`\`js\nexport function step${number}(items) {\n  // ${words(4)}\n  return items.filter(item => ` +
      `item.${word(random)} > ${number}).length\n}\n\`\`\``,
  ]
  while (blocks.join('\n\n').length < BODY_BYTES - 400) blocks.push(`## ${sentence(4)}`, paragraph(), paragraph())
  return {
    slug: `article-${number}`,
    title: `${sentence(7)} ${number}`,
    description: `${sentence(18)}.`,
    published: new Date(Date.UTC(2020, 0, 1, number * 2)).toISOString().slice(0, 10),
    category: `Category ${number % 8}`,
    tags: [`topic-${number % 40}`, `theme-${number % 7}`],
    markdown: `${blocks.join('\n\n')}\n\n[^1]: ${sentence(10)}.\n`,
    picture,
  }
}

export function articles(count: number): Article[] {
  return Array.from({ length: count }, (_, index) => article(index + 1))
}

export function withoutPicture(article: Article): Article {
  return { ...article, picture: undefined, markdown: article.markdown.replace(/^!\[.*\n\n/m, '') }
}
