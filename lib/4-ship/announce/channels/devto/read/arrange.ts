import { type Content, holdsText, is, isBlock, part, type Part } from '../part.ts'

/** Without the spaces and breaks at either end. */
export function trimmed(line: Content[]): Content[] {
  const { children } = part('p', line)
  const shows = (content: Content): boolean => content !== ' ' && !is(content, 'br')
  const rest = children.slice(Math.max(0, children.findIndex(shows)), children.findLastIndex(shows) + 1)
  if (typeof rest[0] === 'string') rest[0] = rest[0].replace(/^ /, '')
  const last = rest.at(-1)
  return typeof last === 'string' ? rest.with(-1, last.replace(/ $/, '')) : rest
}

/** Text between blocks becomes paragraphs. */
export function asBlocks(contents: Content[]): Part[] {
  const blocks: Part[] = []
  let line: Content[] = []
  function endLine(): void {
    const children = trimmed(line)
    if (children.length) blocks.push(part('p', children))
    line = []
  }
  for (const content of contents) {
    if (typeof content === 'string' || !isBlock(content)) {
      line.push(content)
      continue
    }
    endLine()
    if (content.tag !== 'p' || content.children.length) blocks.push(content)
  }
  endLine()
  return blocks
}

/** For a place that holds no blocks, such as a heading. */
export function asLine(contents: Content[]): Content[] {
  const flat = (content: Content): Content[] => {
    if (typeof content === 'string' || !isBlock(content)) return [content]
    if (content.tag === 'formula') return [part('math', content.children)]
    return [' ', ...content.children.flatMap(flat), ' ']
  }
  return trimmed(contents.flatMap(flat))
}

/** Emphasis or a link around blocks goes around the text of each. */
export function wrapped(contents: Content[], wrap: (line: Content[]) => Part): Content[] {
  if (!contents.some(isBlock)) return [wrap(contents)]
  return asBlocks(contents).map(block =>
    holdsText(block) ? part(block.tag, wrapped(block.children, wrap), block.attributes) : block,
  )
}

/**
 * What stands in a list or a table outside any item gets an item of its own. An inner list joins the item before it.
 */
export function asItems(contents: Content[], tags: string[]): Part[] {
  const items: Part[] = []
  for (const block of asBlocks(contents)) {
    const last = items.at(-1)
    if (tags.includes(block.tag)) items.push(block)
    else if (last?.tag === 'li' && /^[uo]l$/.test(block.tag)) last.children.push(block)
    else items.push(part(tags[0]!, [block]))
  }
  return items
}
