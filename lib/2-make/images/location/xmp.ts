import { type Block, latin } from './block.ts'
import { namesPlace } from './words.ts'

/** An attribute with its value, or an element's opening tag. */
const PROPERTY = /\s([\w.-]+:[\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')|<([\w.-]+:[\w.-]+)(?=[\s>])/g
/** Editors write these for a place that nobody filled in. */
const NO_VALUE = /^[\s0.,/+NSEW-]*$/

/** Where each property stands that holds a value, and has such a name. */
function propertiesIn(xml: string, fits: (name: string) => boolean): [start: number, end: number][] {
  return [...xml.matchAll(PROPERTY)].flatMap(({ 0: found, 1: attribute, 2: double, 3: single, 4: element, index }) => {
    if (!fits(attribute ?? element!) || attribute?.startsWith('xmlns:')) return []
    if (attribute) return NO_VALUE.test(double ?? single!) ? [] : [[index, index + found.length]]
    const opened = xml.indexOf('>', index) + 1
    const closed = xml[opened - 2] === '/' ? opened : xml.indexOf('>', xml.indexOf(`</${element}`, opened)) + 1
    const values = xml
      .slice(index, closed)
      .replace(/(?:rdf:parseType|xml:lang|xmlns:\S+)="[^"]*"|<\/?[\w.:-]+|\/?>/g, '')
    return NO_VALUE.test(values) ? [] : [[index, closed]]
  })
}

/** Whether a viewer needs it to show HDR, a panorama or a motion photo. */
export function shapesThePicture(xml: string): boolean {
  return /hdrgm:|HDRGainMap|apdi:|GPano:|GSpherical:|Container:|GCamera:/.test(xml)
}

export function xmpHasLocation(bytes: Buffer): boolean {
  // Without its zeros, UTF-16 reads as ASCII.
  return propertiesIn(latin(bytes).replaceAll('\0', ''), namesPlace).length > 0
}

/** From `<rdf:RDF`. XMP is plain text wherever it stands, so this one reader serves every format. */
export function* xmpBlocks(bytes: Buffer): Iterable<Block> {
  const zero = bytes.indexOf(0)
  const text = zero < 0 ? bytes : bytes.subarray(0, zero)
  const end = text.indexOf('</rdf:RDF')
  // One that is cut short, or continued elsewhere, can only go with whatever holds it.
  if (end < 0) return yield { hasLocation: xmpHasLocation(text) }
  const xml = latin(text, 0, end)
  const isUnwanted = (name: string): boolean => namesPlace(name) || /:GPS|^dc:|Subject$/.test(name)
  const unwanted = shapesThePicture(xml) ? propertiesIn(xml, isUnwanted) : [[xml.indexOf('>') + 1, end]]
  yield {
    hasLocation: propertiesIn(xml, namesPlace).length > 0,
    wipe: () => unwanted.forEach(([from, to]) => bytes.fill(' ', from, to)),
  }
}
