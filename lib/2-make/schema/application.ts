import type { SoftwareApplication } from 'schema-dts'
import type { Application, Entry, JsonLdNode, Site } from '../../1-read/catalog/types.ts'
import { finishMainNode } from './merge.ts'
import { workProperties } from './work.ts'

function softwareNode(
  type: 'SoftwareApplication' | 'VideoGame',
  application: Partial<Application>,
): SoftwareApplication {
  const { name, category, operatingSystem, version, requirements, features, price, currency = 'USD' } = application
  return {
    '@type': type,
    name,
    'applicationCategory': category,
    operatingSystem,
    'softwareVersion': version,
    'softwareRequirements': requirements,
    'featureList': features,
    'offers': price === undefined ? undefined : { '@type': 'Offer', price, 'priceCurrency': currency },
  }
}

export function applicationNode(site: Site, entry: Entry): JsonLdNode {
  const application: SoftwareApplication = {
    ...softwareNode(entry.type === 'games' ? 'VideoGame' : 'SoftwareApplication', entry.application!),
    ...workProperties(site, entry),
    image: entry.cardUrl,
  }
  return finishMainNode(application, entry.seo.structuredData)
}

/** A tool or game as an article about it names it: the same entity, with what that page shows. */
export function coveredSoftwareNode(site: Site, entry: Entry): JsonLdNode {
  const node = applicationNode(site, entry)
  return Object.fromEntries(
    ['@type', '@id', 'name', 'url', 'applicationCategory', 'operatingSystem', 'offers'].map(name => [name, node[name]]),
  )
}

export function outsideSoftwareNode(application: Partial<Application> & { url?: string }, id: string): JsonLdNode {
  return { ...softwareNode('SoftwareApplication', application), '@id': id, 'url': application.url }
}
