/** The block editor stores what no visitor saw: blocks that are hidden, and patterns that are not published. */
import { isPlainObject } from '../../../../1-read/catalog/fields.ts'

interface Attributes {
  ref?: number
  metadata?: { blockVisibility?: false | { viewport?: Record<string, boolean> } }
  /** Of the plugin Block Visibility. */
  blockVisibility?: { hideBlock?: boolean; controlSets?: { enable?: boolean; controls?: unknown }[] }
}

/** WordPress escapes `--` within the attributes, so the first `-->` ends the comment. */
const DELIMITER = /<!--\s+(?<closes>\/)?wp:(?<name>[\w/-]+)\s+(?<json>(?:(?!-->)[^])*?)(?<isEmpty>\/)?-->/g
const VIEWPORTS = ['mobile', 'tablet', 'desktop']

function hidesFromSome({ blockVisibility: plugin }: Attributes): boolean {
  // Its other controls go by login, role or date. Who could see the block is then unclear, so it stays private.
  const isConditional = (controls: unknown): boolean =>
    isPlainObject(controls) && Object.keys(controls).some(name => name !== 'screenSize')
  return !!plugin?.hideBlock || !!plugin?.controlSets?.some(set => set.enable !== false && isConditional(set.controls))
}

function hidesFromAll({ metadata }: Attributes): boolean {
  const visibility = metadata?.blockVisibility
  return visibility === false || VIEWPORTS.every(name => visibility?.viewport?.[name] === false)
}

function readBlock(json: string): { isHidden: boolean; ref?: number } {
  try {
    const attributes: Attributes = JSON.parse(json.trim() || '{}')
    return { isHidden: hidesFromAll(attributes) || hidesFromSome(attributes), ref: attributes.ref }
  } catch {
    return { isHidden: json.includes('blockVisibility') }
  }
}

/**
 * A post's text with its synced patterns in their places, and without its hidden blocks, whose names come too.
 * `patterns` has the text of each by its id, and undefined for one that was not public.
 */
export function shownBlocks(
  written: string,
  patterns: Map<string, string | undefined>,
): { text: string; hidden: string[] } {
  const hidden: string[] = []

  function show(stored: string, within: string[]): string {
    let text = ''
    let end = 0
    let hiddenDepth = 0
    for (const { 0: delimiter, index, groups } of stored.matchAll(DELIMITER)) {
      const { closes, name = '', json = '', isEmpty } = groups!
      if (!hiddenDepth) text += stored.slice(end, index)
      end = index + delimiter.length
      if (hiddenDepth) {
        if (!isEmpty) hiddenDepth += closes ? -1 : 1
        continue
      }
      const { isHidden, ref } = readBlock(json)
      const id = String(ref)
      const isPattern = name === 'block' && patterns.has(id) && !within.includes(id)
      if (isHidden || (isPattern && patterns.get(id) === undefined)) {
        hidden.push(name)
        if (!isEmpty) hiddenDepth = 1
      } else {
        text += isPattern ? show(patterns.get(id)!, [...within, id]) : delimiter
      }
    }
    return hiddenDepth ? text : text + stored.slice(end)
  }

  return { text: show(written, []), hidden }
}
