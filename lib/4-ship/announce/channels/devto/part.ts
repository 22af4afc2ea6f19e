/**
 * An element that DEV's sanitizer keeps, or one that DEV has a Liquid tag for: `details`, whose first child is its
 * summary, `math` and `formula`, which hold inline and display TeX, and `youtube` and `vimeo`, which hold an id.
 */
export interface Part {
  tag: string
  attributes: Record<string, string>
  children: Content[]
}

export type Content = Part | string

const BLOCK = /^(?:p|h[1-6]|pre|hr|blockquote|details|formula|[uod]l|li|d[td]|table|t(?:head|body|foot|[rhd]))$/

/** Texts that touch become one, so that what they spell together is seen. */
export function part(tag: string, content: Content[] = [], attributes: Record<string, string | undefined> = {}): Part {
  const children: Content[] = []
  for (const child of content.filter(Boolean)) {
    const last = children.at(-1)
    if (typeof child !== 'string' || typeof last !== 'string') children.push(child)
    else children[children.length - 1] = last.endsWith(' ') ? last + child.replace(/^ /, '') : last + child
  }
  const given = Object.entries(attributes).filter((entry): entry is [string, string] => entry[1] !== undefined)
  return { tag, attributes: Object.fromEntries(given), children }
}

export function is(content: Content | undefined, ...tags: string[]): content is Part {
  return typeof content === 'object' && tags.includes(content.tag)
}

export function isBlock(content: Content): boolean {
  return typeof content !== 'string' && BLOCK.test(content.tag)
}

/** A block that a link or a mark can go into. */
export function holdsText(block: Part): boolean {
  return isBlock(block) && !['pre', 'hr', 'formula'].includes(block.tag)
}

export function holds(content: Content, ...tags: string[]): boolean {
  return typeof content !== 'string' && content.children.some(child => is(child, ...tags) || holds(child, ...tags))
}

export function textIn(content: Content): string {
  return typeof content === 'string' ? content : content.children.map(textIn).join('')
}
