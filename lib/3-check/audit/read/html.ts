import { Parser } from 'htmlparser2'
import { type Link, noteAddresses } from './addresses.ts'
import { hidingSelectors, isForScreenReaders, isHidden } from './hidden.ts'

/** A piece of text, and where its element starts in the source. */
export interface Located {
  text: string
  offset: number
}

/** All that the rules need to know of an HTML file. */
export interface Html {
  /** False for a fragment, such as a pasted `<script>`. */
  isWholePage: boolean
  lang?: string
  base?: string
  titles: Located[]
  /** By lower-case `name`, `property` or `http-equiv`. */
  meta: Map<string, Located[]>
  canonicals: Located[]
  h1s: Located[]
  /** JSON-LD blocks. Their offset is that of the text. */
  blocks: Located[]
  links: Link[]
  /** Where its forms send. */
  forms: Located[]
  images: Located[]
  imagesWithoutAlt: Located[]
  anchors: string[]
  hasScripts: boolean
  otherFormat?: { name: 'Microdata' | 'RDFa', offset: number }
  /** What a visitor can read. */
  text: string
  /** Alt texts and labels of what a visitor sees as a picture. */
  labels: string
  /** The text of the breadcrumb navigation, if the page has one. */
  trail?: string
}

type Attributes = Record<string, string>

interface OpenElement {
  hidden: boolean
  unseen: boolean
  inTrail: boolean
  /** Within `<template>` or `<svg>`, where a title or a block is not the page's. */
  inert: boolean
  inTemplate: boolean
  /** Collects the text within. */
  sink?: Located
}

const INLINE = new Set(['a', 'abbr', 'b', 'bdi', 'code', 'data', 'em', 'i', 'mark', 'small', 'span', 'strong', 'time', 'u', 'wbr'])
const WHOLE_PAGE = new Set(['html', 'head', 'body'])

function noteElement(html: Html, name: string, attributes: Attributes, offset: number): void {
  // The owner has listed its address in the entry's `deadLinks`.
  if (attributes['data-dead-link'] === undefined) noteAddresses(html, name, attributes, offset)
  if (WHOLE_PAGE.has(name)) html.isWholePage = true
  if (name === 'html') html.lang = attributes.lang
  if (attributes.id) html.anchors.push(attributes.id)
  if (name === 'a' && attributes.name) html.anchors.push(attributes.name)
  if (attributes.itemscope !== undefined || attributes.itemtype) html.otherFormat ??= { name: 'Microdata', offset }
  if (attributes.typeof) html.otherFormat ??= { name: 'RDFa', offset }
  if (name !== 'meta') return
  for (const key of new Set([attributes.name, attributes.property, attributes['http-equiv']].map(key => key?.toLowerCase()))) {
    if (!key) continue
    if (!html.meta.has(key)) html.meta.set(key, [])
    html.meta.get(key)!.push({ text: attributes.content?.trim() ?? '', offset })
  }
}

/** Our copy button's script adds nothing that a link could point at. */
function mayAddElements({ type = '', 'data-copy': copy }: Attributes): boolean {
  return copy === undefined && !/json|speculationrules/i.test(type)
}

function needsAlt({ alt, role, 'aria-hidden': ariaHidden, 'aria-label': label }: Attributes): boolean {
  return alt === undefined && !label && ariaHidden !== 'true' && role !== 'presentation' && role !== 'none'
}

/** Reads in one pass and builds no tree, so neither size nor depth of a page is a risk. */
export function readHtml(source: string): Html {
  const html: Html = {
    isWholePage: /^\s*<!doctype/i.test(source), titles: [], meta: new Map(), canonicals: [], h1s: [], blocks: [], links: [], images: [],
    forms: [], imagesWithoutAlt: [], anchors: [], hasScripts: false, text: '', labels: '',
  }
  const open: OpenElement[] = [{ hidden: false, unseen: false, inTrail: false, inert: false, inTemplate: false }]
  const hiding = new Set<string>()

  function addText(text: string): void {
    const { sink, unseen, inTrail } = open.at(-1)!
    if (sink) sink.text += text
    if (unseen) return
    html.text += text
    if (inTrail) html.trail = (html.trail ?? '') + text
  }

  function sinkFor(name: string, attributes: Attributes, element: OpenElement): Located | undefined {
    const sink = { text: '', offset: name === 'script' ? parser.endIndex + 1 : parser.startIndex }
    if (name === 'title' && !element.inert) html.titles.push(sink)
    else if (name === 'h1' && !element.hidden) html.h1s.push(sink)
    else if (name === 'script' && /^\s*application\/ld\+json\s*(?:;|$)/i.test(attributes.type ?? '')) html.blocks.push(sink)
    else if (name !== 'style') return undefined
    return sink
  }

  const parser = new Parser({
    onopentag(name, attributes) {
      if (!INLINE.has(name) && !open.at(-1)!.hidden) addText(' ')
      const outer = open.at(-1)!
      const hidden = outer.hidden || isHidden(name, attributes, hiding)
      const element: OpenElement = {
        hidden,
        unseen: hidden || outer.unseen || isForScreenReaders(attributes),
        inTrail: outer.inTrail || (name !== 'body' && /breadcrumb/i.test(`${attributes['aria-label']} ${attributes.class} ${attributes.id}`)),
        inert: outer.inert || name === 'template' || name === 'svg',
        inTemplate: outer.inTemplate || name === 'template',
      }
      open.push(element)
      if (element.inTemplate) return
      element.sink = sinkFor(name, attributes, element) ?? (hidden ? undefined : outer.sink)
      noteElement(html, name, attributes, parser.startIndex)
      if (name === 'script' && mayAddElements(attributes)) html.hasScripts = true
      if (hidden) return
      if (name === 'img' && needsAlt(attributes)) html.imagesWithoutAlt.push({ text: attributes.src ?? '', offset: parser.startIndex })
      const label = attributes.alt ?? attributes['aria-label'] ?? attributes.title
      if (label) html.labels += ` ${label}`
    },
    ontext: addText,
    onclosetag(name) {
      // The parser also closes a tag that the end of the file cut short, which it never opened.
      if (open.length === 1) return
      const { sink, hidden } = open.pop()!
      if (name === 'style' && sink) hidingSelectors(sink.text).forEach(selector => hiding.add(selector))
      if (!INLINE.has(name) && !hidden) addText(' ')
    },
  })
  parser.end(source)
  return html
}

export function metaContent(html: Html, key: string): string | undefined {
  return html.meta.get(key)?.[0]?.text || undefined
}
