/** Vue's nodes for the components of a text. The server and the browser must make the same. */
import { type AppContext, type Component, h, hydrate, Suspense, type VNode } from 'vue'
import { type ComponentPart, ISLAND_ATTRIBUTE, type TextPart } from '../../lib/2-make/content/text-parts.ts'
import { isClientOnly, viewBoundary } from './view-boundary.ts'

/** By file. One whose script could not be loaded is undefined. */
export type Loaded = Record<string, Component | undefined>

function componentNode({ use, slots }: ComponentPart, loaded: Loaded, notice: string): VNode {
  const filled = Object.entries(slots).map(([name, parts]) => [name, () => nodesOf(parts, loaded, notice)])
  return h(loaded[use.file] ?? (() => null), use.props, Object.fromEntries(filled))
}

function islandNode(part: ComponentPart, loaded: Loaded, notice: string): VNode {
  const view = loaded[part.use.file] && (() => componentNode(part, loaded, notice))
  return h(viewBoundary(view, notice, isClientOnly(part.use.file), `island${part.island}-`))
}

/** `notice` is shown in an island that fails. */
export function nodesOf(parts: TextPart[], loaded: Loaded, notice: string): (VNode | string)[] {
  return parts.map(part => {
    if (typeof part === 'string') return part
    if ('tag' in part) {
      const { tag, attributes, content } = part
      if (typeof content !== 'string') return h(tag, attributes, nodesOf(content, loaded, notice))
      return h(tag, content ? { ...attributes, innerHTML: content } : attributes)
    }
    if (!part.island) return componentNode(part, loaded, notice)
    const attributes = { class: part.use.link ? 'island view' : 'island', [ISLAND_ATTRIBUTE]: JSON.stringify(part) }
    return h(part.use.isInline ? 'span' : 'div', attributes, [islandNode(part, loaded, notice)])
  })
}

/** Hydrates each island of the page. With Nuxt's `context`, they have all that its app provides. */
export async function hydrateIslands(
  loaders: Record<string, () => Promise<{ default: Component }>>,
  notice: string,
  context?: AppContext,
): Promise<void> {
  const loaded: Loaded = {}
  await Promise.all(
    Object.entries(loaders).map(async ([file, load]) => (loaded[file] = (await load().catch(console.error))?.default)),
  )
  for (const element of document.querySelectorAll(`[${ISLAND_ATTRIBUTE}].island`)) {
    const part: ComponentPart = JSON.parse(element.getAttribute(ISLAND_ATTRIBUTE)!)
    const node = islandNode(part, loaded, notice)
    const root = h(() => h(Suspense, () => node)) as VNode<Node, Element>
    hydrate(Object.assign(root, { appContext: context }), element)
  }
}
