import { findAll, textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { SaxesParser } from 'saxes'

/** A built page, read as a browser or a crawler would: every value after one decode. */
export function readPage(html) {
  const elements = findAll(() => true, parseDocument(html).children)
  const all = (name, attributes = {}) =>
    elements.filter(
      element =>
        element.name === name && Object.entries(attributes).every(([key, value]) => element.attribs[key] === value),
    )
  const blocks = all('script', { type: 'application/ld+json' }).map(block => JSON.parse(textContent(block)))
  const graph = blocks[0]?.['@graph'] ?? []
  return {
    all,
    blocks,
    graph,
    text: name => textContent(all(name)[0]!),
    textOf: textContent,
    meta: name => (all('meta', { name })[0] ?? all('meta', { property: name })[0])?.attribs.content,
    canonical: all('link', { rel: 'canonical' })[0]?.attribs.href,
    node: type => graph.find(node => [node['@type']].flat().includes(type)),
    resolve: reference => graph.find(node => node['@id'] === reference['@id']),
    scripts: all('script').filter(
      script =>
        script.attribs.type !== 'application/ld+json' && !script.attribs['data-copy'] && !script.attribs['data-switch'],
    ),
    copyScript: all('script', { 'data-copy': 'button' }).map(textContent)[0],
    links: elements.flatMap(({ attribs }) => attribs.href ?? attribs.src ?? []),
  }
}

/** The text of every element with this name. Throws unless the XML is strictly well-formed. */
export function xmlTexts(xml, name): string[] {
  const parser = new SaxesParser({ xmlns: true })
  const texts: string[] = []
  let inside = false
  parser.on('opentag', tag => (inside = tag.name === name) && texts.push(''))
  parser.on('closetag', () => (inside = false))
  for (const event of ['text', 'cdata'] as const) parser.on(event, text => inside && (texts[texts.length - 1] += text))
  parser.write(xml).close()
  return texts
}
