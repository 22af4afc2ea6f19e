import { PLACEHOLDERS } from '../../lib/1-read/catalog/placeholders.ts'

/** What `pushpost new` wrote, once its owner has put in words of their own and removed the draft's mark. */
export function finished(text) {
  return text
    .replace(/draft: true,?/, '')
    .replace(PLACEHOLDERS.description, 'what it offers, in one sentence.')
    .replace(PLACEHOLDERS.opening, 'This is the point, and it is what the reader will know at the end.')
}
