import { posix } from 'node:path'
import { wordsFor } from '../../0-base/words/words.ts'
import { needsMailCopy } from '../../1-read/catalog/picture-names.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import { decodePath, hrefOf, isAbsoluteUrl, literalPath } from '../../1-read/catalog/url.ts'
import type { Address } from '../../1-read/markdown/layout.ts'
import type { Warning } from '../../1-read/markdown/types.ts'
import { COLUMN } from '../content/addresses.ts'
import { siteLink, splitAddress, withoutSubPath } from '../content/links.ts'
import { locate, type Located } from '../content/locate.ts'
import type { SitePaths } from '../content/site-paths.ts'
import type { Target } from '../content/types.ts'
import { hasLocation, withoutLocation } from '../images/location/clean.ts'
import type { Attachments } from './attachments.ts'
import { attachWhole, type Say, warnIfPublicHasLocation } from './own-files.ts'

export interface Targets {
  /** By use and address: `picture plot.png`. */
  byAddress: Record<string, Target>
  /** The project's files that the text shows as pictures. */
  shown: string[]
  warnings: Warning[]
}

/** Finds what each address of an entry's body leads to, and attaches the files that it needs. */
export async function findTargets(
  addresses: Address[],
  entry: Entry,
  paths: SitePaths,
  attachments: Attachments,
): Promise<Targets> {
  const { site } = paths
  const targets: Targets = { byAddress: {}, shown: [], warnings: [] }
  const knownDead = new Set(entry.deadLinks.map(decodePath))
  // A comma would end an address in `srcset`.
  const hrefTo = (path: string): string => hrefOf(site, literalPath(path)).replace(/,$/, '%2C')

  async function fileTarget(found: Extract<Located, { file: string }>, { use, value, line }: Address): Promise<Target> {
    const { file } = found
    // The dev server shows drafts, and one of them must not stop it.
    const say: Say = (message, severity) =>
      targets.warnings.push({ line, message, severity: entry.status === 'draft' ? undefined : severity })
    async function whole(): Promise<string> {
      const path = found.kind === 'public' ? found.path : await attachWhole(file, attachments, say)
      return path ? hrefTo(path) + splitAddress(value).tail : ''
    }
    await warnIfPublicHasLocation(file, attachments, say)
    if (use !== 'picture') return { href: await whole() }

    const { measures, fault } = await attachments.examine(file)
    if (fault) say(`${file} ${fault.message}`, fault.shows === 'refused' ? 'error' : 'warning')
    if (!measures) return { href: await whole(), isUnshowable: fault && true }
    targets.shown.push(file)
    const size = { width: measures.width, height: measures.height }
    const copies = await attachments.copies(file, measures)
    const href = copies.length ? hrefTo(copies.at(-1)!.path) : await whole()
    const name = posix.basename(splitAddress(href).path)
    if (entry.announce && entry.type === 'articles' && needsMailCopy(name)) attachments.forMail(file, name)
    const target: Target = { href, size, hiddenIn: await attachments.hiddenIn(file) }
    if (copies.length) target.srcset = copies.map(({ path, width }) => `${hrefTo(path)} ${width}w`).join(', ')
    if (href && size.width > COLUMN) {
      target.full = {
        href: copies.length ? hrefTo(await attachments.fullSize(file, measures)) : href,
        label: wordsFor(site, entry.lang).fullSize,
      }
    }
    return target
  }

  function dataHref({ value, line }: Address): string {
    const bytes = Buffer.from(value)
    const href = hasLocation(bytes) ? withoutLocation(bytes)?.toString() : value
    const message =
      'The file in this data: address says where it was taken, and the build cannot remove that. ' +
      'Export it without its location.'
    if (!href) targets.warnings.push({ line, message, severity: 'error' })
    return href ?? ''
  }

  async function targetOf(address: Address): Promise<Target> {
    const { value, line } = address
    const { tail } = splitAddress(value)
    const found = locate(value, entry, paths)
    const warn = (message: string): unknown =>
      knownDead.has(decodePath(value)) || targets.warnings.push({ line, message })
    switch (found.kind) {
      case 'elsewhere':
        return { href: value.startsWith('data:') ? dataHref(address) : value }
      case 'page':
      case 'generated':
        return { href: hrefTo(found.path) + tail }
      case 'redirect':
        return {
          href:
            hrefOf(site, found.to) +
            (/[?#]/.test(found.to) || (isAbsoluteUrl(found.to) && !tail.startsWith('#')) ? '' : tail),
        }
      case 'unpublished':
        warn(`${found.entry.key} is not published yet, so this link is plain text until it is.`)
        return { href: '' }
      case 'missing':
        // We don't know the other pages of a site that has its own.
        if (site.hasOwnPages && value.startsWith('/')) return { href: hrefOf(site, withoutSubPath(value, site.url)) }
        warn(found.problem)
        return { href: siteLink(value, site.url) }
      default:
        return fileTarget(found, address)
    }
  }

  function deadLabelOf({ value }: Address): string | undefined {
    if (!knownDead.has(decodePath(value))) return undefined
    const { kind } = locate(value, entry, paths)
    return kind === 'missing' || kind === 'elsewhere' ? wordsFor(site, entry.lang).deadLink : ''
  }

  for (const address of addresses) {
    const key = `${address.use} ${address.value}`
    if (targets.byAddress[key]) continue
    targets.byAddress[key] = {
      ...(await targetOf(address)),
      deadLabel: deadLabelOf(address),
    }
  }
  return targets
}
