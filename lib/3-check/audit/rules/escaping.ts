import { type Finding, type Place, quote, warning } from '../findings.ts'
import type { Page } from '../page.ts'

const NAMES =
  'amp|lt|gt|quot|apos|nbsp|[lr][sd]quo|[lr]aquo|[nm]dash|hellip|copy|reg|trade|euro|szlig|[a-z](?:acute|grave|uml|circ|tilde|cedil)'
const ENTITY = new RegExp(`&(?:#\\d+|#x[\\da-f]+|${NAMES});`, 'i')
/** Google decodes the text of JSON-LD once. */
const ENTITY_IN_JSON = new RegExp(`(?<=&amp;)(?:#\\d+|#x[\\da-f]+|${NAMES});`, 'i')
/** What is left of a string that was made JSON twice. */
const JSON_ESCAPE = /\\u[\da-f]{4}/i
const TAGS = ['description', 'og:title', 'og:description', 'og:site_name', 'twitter:title', 'twitter:description']
const PROPERTIES = new Set(['name', 'headline', 'description'])

export function* checkEscaping({ html, graph, noindex, isRedirect, placeAt }: Page): Generator<Finding> {
  if (noindex || isRedirect) return
  const found: { name: string; entity: string; place: Place }[] = []
  for (const [name, tag] of [
    ['The title', html?.titles[0]] as const,
    ...TAGS.map(key => [`The ${key} tag`, html?.meta.get(key)?.[0]] as const),
  ]) {
    const entity = tag && ENTITY.exec(tag.text)?.[0]
    if (entity) found.push({ name, entity, place: placeAt(tag.offset) })
  }
  for (const node of graph.nodes) {
    for (const {
      name,
      values: [value],
    } of node.properties) {
      if (!PROPERTIES.has(name) || typeof value?.literal !== 'string') continue
      const rest = ENTITY_IN_JSON.exec(value.literal)?.[0]
      const entity = rest ? `&${rest}` : JSON_ESCAPE.exec(value.literal)?.[0]
      if (entity) found.push({ name, entity, place: value.place })
    }
  }
  // A page that sets an entity as code is about that entity.
  for (const { name, entity, place } of found.filter(({ entity }) => !html?.code.includes(entity))) {
    const message = `${name} was escaped twice, so a result or a card shows ${quote(entity)} as it stands.`
    yield {
      ...warning(
        'escaping',
        place,
        message,
        'Write the character itself in the source, and let the template escape it once.',
      ),
      cause: 'twice',
    }
  }
}
