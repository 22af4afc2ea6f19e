import { type Finding, warning } from '../findings.ts'
import type { Page } from '../page.ts'

/** Google reads these only in the head. It obeys a robots tag anywhere. */
export function* checkMisplaced({ html, noindex, isRedirect, placeAt }: Page): Generator<Finding> {
  if (!html?.isWholePage || !html.headEnd || noindex || isRedirect) return
  const { tag, offset: end } = html.headEnd
  const tags = [
    ['The title', html.titles.slice(0, 1)],
    ['The meta description', html.meta.get('description')?.slice(0, 1) ?? []],
    ['The canonical link', html.canonicals.slice(0, 1)],
    ['An hreflang link', html.links.filter(({ kind }) => kind === 'translation')],
  ] as const
  for (const [name, found] of tags) {
    const late = found.find(({ offset }) => offset > end)
    if (!late) continue
    const ender = `${tag ? `<${tag}>` : 'text'} at line ${placeAt(end).line}`
    const finding =
      tag === 'body'
        ? warning(
            'misplaced',
            placeAt(late.offset),
            `${name} is in the body, where Google ignores it.`,
            'Move it into the <head>.',
          )
        : warning(
            'misplaced',
            placeAt(late.offset),
            `${name} follows ${ender}, which ends the head, so Google ignores it.`,
            'Move what ends the head into the <body>.',
          )
    yield { ...finding, cause: tag === 'body' ? name : `after ${tag}` }
  }
}
