import { Parser } from 'htmlparser2'
import { type Addresses, type Located, noteAddresses } from './addresses.ts'
import { hidingSelectors, isForScreenReaders, isHidden } from './hidden.ts'

/** All that the rules need to know of an HTML file. */
export interface Html extends Addresses {
  /** False for a fragment, such as a pasted `<script>`. */
  isWholePage: boolean
  lang?: string
  titles: Located[]
  /** By lower-case `name`, `property` or `http-equiv`. */
  meta: Map<string, Located[]>
  h1s: Located[]
  /** JSON-LD blocks. Their offset is that of the text. */
  blocks: Located[]
  imagesWithoutAlt: (Located & { className?: string })[]
  /** Links that have neither words nor a label. */
  linksWithoutText: Located[]
  /** What ends the head for a browser and for Google: the first tag that may not stand in it, or text. */
  headEnd?: { tag?: string; offset: number }
  anchors: string[]
  hasScripts: boolean
  otherFormat?: { name: 'Microdata' | 'RDFa'; offset: number }
  /** What a visitor can read. */
  text: string
  /** The part of that text that is set as code. */
  code: string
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
  inCode: boolean
  /** Within `<template>` or `<svg>`, where a title or a block is not the page's. */
  inert: boolean
  inTemplate: boolean
  /** Collects the text within. */
  sink?: Located
}

const INLINE = new Set([
  'a',
  'abbr',
  'b',
  'bdi',
  'code',
  'data',
  'em',
  'i',
  'mark',
  'small',
  'span',
  'strong',
  'time',
  'u',
  'wbr',
])
const WHOLE_PAGE = new Set(['html', 'head', 'body'])
const TRAIL = /breadcrumb/i
const IN_HEAD = new Set(['html', 'head', 'title', 'meta', 'link', 'script', 'style', 'base', 'noscript', 'template'])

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
  for (const key of new Set(
    [attributes.name, attributes.property, attributes['http-equiv']].map(key => key?.toLowerCase()),
  )) {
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

function isTrail({ 'aria-label': label, 'class': classes, id }: Attributes): boolean {
  return (!!label && TRAIL.test(label)) || (!!classes && TRAIL.test(classes)) || (!!id && TRAIL.test(id))
}

function isLabelled(attributes: Attributes): boolean {
  return !!(attributes.alt || attributes['aria-label'] || attributes['aria-labelledby'] || attributes.title)
}

/** Reads in one pass and builds no tree, so neither size nor depth of a page is a risk. */
export function readHtml(source: string): Html {
  const html: Html = {
    isWholePage: /^\s*<!doctype/i.test(source),
    titles: [],
    meta: new Map(),
    canonicals: [],
    h1s: [],
    blocks: [],
    links: [],
    images: [],
    forms: [],
    imagesWithoutAlt: [],
    linksWithoutText: [],
    anchors: [],
    hasScripts: false,
    text: '',
    code: '',
    labels: '',
  }
  const open: OpenElement[] = [
    { hidden: false, unseen: false, inTrail: false, inCode: false, inert: false, inTemplate: false },
  ]
  const hiding = new Set<string>()
  /** The open link, until it shows some text. */
  let silentLink: Located | undefined

  function addText(text: string): void {
    const { sink, unseen, inTrail, inCode } = open.at(-1)!
    if (sink) sink.text += text
    if (silentLink && text.trim()) silentLink = undefined
    if (unseen) return
    if (!html.headEnd && text.trim()) html.headEnd = { offset: parser.startIndex }
    html.text += text
    if (inCode) html.code += text
    if (inTrail) html.trail = (html.trail ?? '') + text
  }

  function sinkFor(name: string, attributes: Attributes, element: OpenElement): Located | undefined {
    const sink = { text: '', offset: name === 'script' ? parser.endIndex + 1 : parser.startIndex }
    if (name === 'title' && !element.inert) html.titles.push(sink)
    else if (name === 'h1' && !element.hidden) html.h1s.push(sink)
    else if (name === 'script' && /^\s*application\/ld\+json\s*(?:;|$)/i.test(attributes.type ?? ''))
      html.blocks.push(sink)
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
        inTrail: outer.inTrail || (name !== 'body' && isTrail(attributes)),
        inCode: outer.inCode || name === 'code',
        inert: outer.inert || name === 'template' || name === 'svg',
        inTemplate: outer.inTemplate || name === 'template',
      }
      open.push(element)
      if (!html.headEnd && !outer.hidden && !IN_HEAD.has(name)) html.headEnd = { tag: name, offset: parser.startIndex }
      if (element.inTemplate) return
      element.sink = sinkFor(name, attributes, element) ?? (hidden ? undefined : outer.sink)
      noteElement(html, name, attributes, parser.startIndex)
      if (name === 'script' && mayAddElements(attributes)) html.hasScripts = true
      if (name === 'a' && attributes.href && !hidden && attributes['aria-hidden'] !== 'true') {
        silentLink = { text: attributes.href, offset: parser.startIndex }
      }
      if (silentLink && isLabelled(attributes)) silentLink = undefined
      if (hidden) return
      if (name === 'img' && needsAlt(attributes)) {
        html.imagesWithoutAlt.push({
          text: attributes.src ?? '',
          offset: parser.startIndex,
          className: attributes.class,
        })
      }
      const label = attributes.alt ?? attributes['aria-label'] ?? attributes.title
      if (label) html.labels += ` ${label}`
    },
    ontext: addText,
    onclosetag(name) {
      // The parser also closes a tag that the end of the file cut short, which it never opened.
      if (open.length === 1) return
      const { sink, hidden } = open.pop()!
      if (name === 'a' && silentLink) {
        html.linksWithoutText.push(silentLink)
        silentLink = undefined
      }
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
