import type { Article } from 'schema-dts'
import type { JsonLdNode, Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import { ARTICLE_SHAPES, picturePath } from '../../1-read/catalog/picture-names.ts'
import type { EntryPage } from '../content/page-types.ts'
import { finishMainNode } from './merge.ts'
import { seriesRef } from './series.ts'
import { workProperties } from './work.ts'

function typeAndFacts({ schemaType, dependencies, proficiencyLevel, dateline }: EntryPage['entry']): Article {
  if (schemaType === 'TechArticle') return { '@type': schemaType, dependencies, proficiencyLevel }
  if (schemaType === 'NewsArticle') return { '@type': schemaType, dateline }
  return { '@type': schemaType === 'BlogPosting' ? schemaType : 'Article' }
}

export function articleNode(site: Site, { entry, body, about, series }: EntryPage): JsonLdNode {
  const article: Article = {
    ...typeAndFacts(entry),
    ...workProperties(site, entry),
    headline: entry.title,
    image: site.outputs.cards
      ? ARTICLE_SHAPES.map(shape => urlOf(site, picturePath(entry, shape)))
      : entry.cardUrl || undefined,
    articleSection: entry.category?.label,
    isPartOf: series && seriesRef(site, series),
    position: series?.number,
    wordCount: body?.words,
    articleBody: site.articleBody ? body?.text : undefined,
    about: about.map(({ node }) => ({ '@id': String(node['@id']) })),
  }
  return finishMainNode(article, entry.seo.structuredData)
}
