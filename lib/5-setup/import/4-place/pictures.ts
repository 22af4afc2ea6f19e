import type { EntryInput } from '../../../1-read/catalog/entry-input.ts'
import { literalPath } from '../../../1-read/catalog/url.ts'
import { isWebUrl } from '../../../1-read/catalog/values.ts'
import { measure } from '../../../2-make/images/measure.ts'
import { LEAST_CARD } from '../../../1-read/catalog/picture-names.ts'
import { lineWith } from '../2-read/source/docs.ts'
import type { Item } from '../types.ts'
import type { Linker } from './relink.ts'
import { link } from '../3-convert/shortcodes/write.ts'
import { specifierOf } from './slugs.ts'

interface Pictures {
  image?: EntryInput['image']
  ogImage?: string
  /** Markdown for the top of the body. */
  lead?: string
}

/** An item's cover and card as an entry takes them. */
export async function picturesOf(
  item: Item,
  text: string,
  { reading: { source }, bring: find, copies, paths, entryOf }: Linker,
): Promise<Pictures> {
  const {
    doc,
    facts: { cover, card },
  } = item
  const note = (src: string, why: string, isCard: boolean): undefined =>
    // A card is drawn in its place, so there is nothing to do.
    void item.notes.push({
      kind: isCard ? 'unused' : 'picture',
      file: doc.file,
      line: lineWith(doc, src),
      message: `The picture ${src} ${why}`,
    })

  async function bring(src: string, isCard: boolean): Promise<string | undefined> {
    const target = await find(src, item, true, isCard ? undefined : cover?.sizes)
    const isOnOldHost = target?.kind === 'path' && isWebUrl(src) && !src.startsWith(paths.site.url)
    if (isOnOldHost) return src
    if (!target || target.kind === 'url')
      return [target?.url ?? src.replace(/^\/\//, 'https://')].map(url => url.replaceAll(' ', '%20')).find(isWebUrl)
    const measures = target.kind === 'file' ? await measure(source.read(target.file)) : undefined
    if (target.kind !== 'file' || !measures) {
      const fault = target.kind === 'file' ? 'not readable' : 'missing'
      return note(src, `is ${fault}, so ${isCard ? 'the card is drawn' : 'the entry has no cover'}.`, isCard)
    }
    if (isCard && (measures.width < LEAST_CARD.width || measures.height < LEAST_CARD.height))
      return note(src, 'is too small for a card, so the card is drawn.', true)
    const file = await copies.place(target, item, entryOf(item)!.status === 'published')
    return file.startsWith('public/') ? literalPath(file.slice('public'.length)) : specifierOf(file)
  }

  const shown = cover && (await bring(cover.src, false))
  const social = card && card !== cover?.src ? await bring(card, true) : undefined
  // A card must be under public/ or on the web. One beside the text can only be the cover.
  const ogImage = social?.startsWith('~/') ? undefined : social
  if (!shown) return social && !ogImage ? { image: { src: social, alt: item.facts.title } } : { ogImage }
  if (!isWebUrl(shown)) return { image: { src: shown, alt: cover.alt }, ogImage }
  return { ogImage: ogImage ?? shown, lead: text.includes(cover.src) ? undefined : `!${link(cover.alt, shown)}\n\n` }
}
