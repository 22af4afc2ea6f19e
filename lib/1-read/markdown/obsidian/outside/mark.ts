import { AS_VAULT } from '../../types.ts'
import { LETTER_OR_CODE, type Sign } from './sign.ts'

/** Not as in `a==b`, `!==` or `(==)`. */
const OPENING = /(?<![\w=\\!<>)\]])==(?![\s=>),.;:/"'])/
const INNER = /([^=\n]*[^\s=(<!/"'])/
const CLOSING = /==(?![\w=])/

export const MARK: Sign = {
  pattern: new RegExp(OPENING.source + INNER.source + CLOSING.source, 'g'),
  message: `Outside an Obsidian vault, ==a mark== is shown as text. Write <mark>a mark</mark>, or ${AS_VAULT}.`,
  // As in Valgrind's `==1234==`.
  isLookAlike: ({ 1: inner = '' }) => !LETTER_OR_CODE.test(inner),
}
