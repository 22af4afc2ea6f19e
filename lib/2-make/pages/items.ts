import { directionOf } from '../../0-base/words/direction.ts'
import { sizeWithin, THUMBNAIL, thumbnailPath } from '../../1-read/catalog/picture-names.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import type { Item } from '../content/page-types.ts'
import { shownDate } from './shown-date.ts'

/** An entry as a listing in the language `lang` shows it. */
export function toItem(entry: Entry, lang: string): Item {
  const { title, description, path, status, noindex, published, category, image } = entry
  return {
    title,
    description,
    path,
    status,
    noindex,
    lang: entry.lang,
    dir: directionOf(entry.lang),
    published: shownDate(published, lang),
    category: category?.label,
    picture: image && {
      path: thumbnailPath(entry),
      ...sizeWithin(THUMBNAIL, image.size),
      alt: image.alt === title ? '' : image.alt,
    },
  }
}

/** On another entry's page. A derived description is left out, so that editing a text changes no page but its own. */
export function toMention(entry: Entry, lang: string): Item {
  return { ...toItem(entry, lang), description: entry.hasLead ? entry.description : '', picture: undefined }
}
