import render from 'dom-serializer'
import { Element, Text } from 'domhandler'
import { findAll, removeElement, replaceElement } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { mapAddresses } from '../../1-read/markdown/url-attributes.ts'
import { absoluteLink } from './links.ts'

/** A rendered body for a reader that is not on the site: absolute links, and nothing that needs the site's styles. */
export function portableHtml(html: string, pageUrl: string): string {
  const document = parseDocument(html)
  for (const element of findAll(() => true, document.children)) {
    const { name, attribs } = element
    if (attribs.class === 'anchor') removeElement(element)
    if (attribs.class === 'player') delete attribs.srcdoc
    // Readers remove SVG, and its colours are the site's variables.
    if (attribs.class === 'diagram' && attribs['data-source']) {
      replaceElement(element, new Element('pre', {}, [new Element('code', { class: 'language-mermaid' }, [new Text(attribs['data-source'])])]))
    }
    for (const [attribute, value] of Object.entries(attribs)) {
      const toAbsolute = (address: string): string => address.startsWith('#') && attribute !== 'href' ? address : absoluteLink(address, pageUrl)
      attribs[attribute] = mapAddresses(name, attribute, value, toAbsolute)
    }
  }
  return render(document, { encodeEntities: 'utf8' })
}
