import { type Part, textIn } from '../part.ts'

/**
 * What DEV changes, or stumbles over, even between backticks. Such code goes as HTML, which costs a block its colours.
 */
const MISREAD = [
  // It finds code with a regular expression, and wraps it in Liquid's `raw`.
  /```|~~~|\{%-?\s*(?:end)?raw|\{-+%/,
  // Its fixers take these for front matter, or for a user's name.
  /---|^tags:|@_\w+_/m,
  /^<\/?code>$|^(?: {16}|\t{4}).*\]\(|!\[Image Description\]/im,
  // It refuses the article.
  /src=["'](?:data|&)|data:text\/html/i,
]

const isMisread = (code: string): boolean => MISREAD.some(pattern => pattern.test(code))

/**
 * A line like `[name]: address` is dropped, unless colours break it up. They do for an index signature in TypeScript.
 */
function losesLine(code: string, language: string): boolean {
  const isColoured = /^(?:[jt]sx?|javascript|typescript)$/i.test(language) && !/`|\/\*/.test(code)
  return /^ {0,3}\[[^\]\n]*\]:/m.test(code) && !isColoured
}

export function fence(pre: Part): string | undefined {
  const code = textIn(pre)
  const { language = '' } = pre.attributes
  return isMisread(`${language}\n${code}`) || losesLine(code, language)
    ? undefined
    : `\`\`\`${language}\n${code}\n\`\`\``
}

/** Redcarpet looks for the end of a cell or a link inside backticks too, and Liquid for the end of `{{`. */
export function codeSpan({ children }: Part): string | undefined {
  const [code] = children
  if (children.length !== 1 || typeof code !== 'string' || isMisread(code)) return undefined
  return /^ | $|[`|]|\\$|\{[{%](?!.*[}%]\})/.test(code) ? undefined : `\`${code}\``
}
