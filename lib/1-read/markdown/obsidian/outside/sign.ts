/**
 * A piece of Obsidian's syntax, as it looks in a text that is no note of a vault. In these patterns, a NUL stands for
 * code, math or an address.
 */
export interface Sign {
  /** Its first group is what stands between the marks. */
  pattern: RegExp
  /** The same marks mean much else to a programmer. `mentions` searches the paragraph around the match. */
  isLookAlike: (match: RegExpExecArray, mentions: (topic: RegExp) => boolean) => boolean
  message: string
}

/** Words by which a paragraph shows that its `^` belongs to a regular expression. */
export const ABOUT_PATTERNS = /\b(?:reg(?:ex|ular exp)|pattern|match|e?grep|sed\b|anchor|caret)/i
export const LETTER_OR_CODE = /[\p{L}\0]/u
