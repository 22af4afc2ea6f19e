import { withoutStandIn } from '../address.ts'
import { LARGEST_FILE } from '../audit-file.ts'
import { graphsOf, type Page } from '../page.ts'
import { metaContent } from '../read/html.ts'
import type { SiteSource } from '../site/source.ts'
import { outlineOf } from './outline.ts'

/** What the HTML report shows of one page. */
export interface Preview {
  file: string
  graph: string
  /** None for a JSON-LD file. */
  looks?: {
    url?: string
    title?: string
    description?: string
    cardTitle?: string
    cardDescription?: string
    cardUrl?: string
    /** A small copy of the card's image, as a data URL. */
    thumbnail?: string
  }
}

async function thumbnailOf(source: SiteSource, file: string): Promise<string | undefined> {
  const resource = await source.read(file, LARGEST_FILE)
  if (!resource.found || resource.truncated) return undefined
  const { default: sharp } = await import('sharp')
  try {
    return `data:image/webp;base64,${(await sharp(resource.bytes).resize(480, 252).webp({ quality: 60, effort: 0 }).toBuffer()).toString('base64')}`
  } catch {
    // The image rule reports a file that is no image.
    return undefined
  }
}

export async function previewOf(page: Page, source?: SiteSource): Promise<Preview> {
  const { file, html } = page
  const url = page.url && withoutStandIn(page.url)
  const graph = withoutStandIn(outlineOf(...graphsOf(page)))
  if (!html) return { file, graph }
  const [title, description, cardUrl] = [
    html.titles[0]?.text.trim(),
    metaContent(html, 'description'),
    metaContent(html, 'og:image'),
  ]
  const cardFile = cardUrl && source?.locate(cardUrl)
  const thumbnail = cardFile ? await thumbnailOf(source!, cardFile) : undefined
  const [cardTitle, cardDescription] = [
    metaContent(html, 'og:title') ?? title,
    metaContent(html, 'og:description') ?? description,
  ]
  return structuredClone({
    file,
    graph,
    looks: { url, title, description, cardTitle, cardDescription, cardUrl, thumbnail },
  })
}
