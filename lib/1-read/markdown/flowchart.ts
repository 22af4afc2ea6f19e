/**
 * The drawing library reads only some spellings of a flowchart, and misreads the others without a word: it takes
 * `A-->B` for one box. This reads the usual ones, writes them in the one that it knows, and refuses the rest.
 */

interface Group {
  id: string
  label: string
  lines: string[]
}

const NAME = /[\p{L}\p{N}_]+(?:[-.][\p{L}\p{N}_]+)*/uy
/** Opening, closing, and what is drawn where the library lacks the shape. The longest come first. */
const SHAPES: [string, string, string?, string?][] = [
  ['(((', ')))'],
  ['([', '])'],
  ['((', '))'],
  ['[[', ']]'],
  ['[(', ')]'],
  ['{{', '}}'],
  ['[/', '/]', '[', ']'],
  ['[\\', '\\]', '[', ']'],
  ['[/', '\\]'],
  ['[\\', '/]'],
  ['>', ']'],
  ['[', ']'],
  ['(', ')'],
  ['{', '}'],
]
const PLAIN_EDGE = /(<?)(-{2,}>|-{3,}|={2,}>|={3,}|-\.+->?|~{3,})(?![xo]\s)[ \t]*(?:\|([^|\n]*)\|)?/y
const EDGE_WITH_TEXT = /(<?)(?:--|==|-\.)(?![xo]\s)[ \t]*(.+?)[ \t]*(-{2,}>|-{3,}|={2,}>|={3,}|\.+->?)/y
/** They would end a label early, so they travel as private characters. */
const BRACKETS = '[](){}|'
const PRIVATE_USE = 0xe000

function hideBrackets(label: string): string {
  const text = label
    .trim()
    .replace(/^"`?([^]*?)`?"$/, '$1')
    .replace(/\s*\n\s*/g, '<br>')
    .replace(/\bfa[bsr]?:fa-[\w-]+ ?/g, '')
    .replaceAll('#quot;', '"')
  return `"${text.replace(/[[\](){}|]/g, bracket => String.fromCharCode(PRIVATE_USE + BRACKETS.indexOf(bracket)))}"`
}

export function showBrackets(svg: string): string {
  return svg.replace(/[\uE000-\uE006]/g, character => BRACKETS[character.charCodeAt(0) - PRIVATE_USE]!)
}

/** A box with a colour of its own is the same in both themes, so its text must be too. */
function withTextColour(style: string): string {
  const fill = /fill:\s*#([\da-f]{6}|[\da-f]{3})\b/i.exec(style)?.[1]
  if (!style.includes('fill:') || /(?<![\w-])color:/.test(style)) return style
  const isDark = !!fill && Number.parseInt(fill[fill.length / 3]!, 16) < 8
  return `${style},color:${isDark ? '#fff' : '#111'}`
}

function arrowOf(written: string): string {
  const [line, arrow] = written.includes('.')
    ? ['-.-', '-.->']
    : written.includes('=')
      ? ['===', '==>']
      : ['---', '-->']
  return written.endsWith('>') ? arrow : line
}

/** Throws with the words that it cannot read. */
export function plainFlowchart(source: string): string {
  const ids = new Map<string, string>()
  const idOf = (name: string): string => ids.get(name) ?? ids.set(name, `n${ids.size}`).get(name)!
  const boxes = new Map<string, string>()
  const homes = new Map<string, Group>()
  const top: Group = { id: '', label: '', lines: [] }
  const open = [top]
  const groupIds = new Set<string>()
  const after: string[] = []
  let at = 0

  function take(pattern: RegExp): RegExpExecArray | undefined {
    while (source[at] === ' ' || source[at] === '\t') at++
    pattern.lastIndex = at
    const match = pattern.exec(source) ?? undefined
    if (match) at = pattern.lastIndex
    return match
  }

  function refuse(): never {
    throw new Error(
      `"${source
        .slice(source.lastIndexOf('\n', at - 1) + 1)
        .split('\n')[0]!
        .trim()}" is not understood`,
    )
  }

  function takeShape(): string | undefined {
    for (const [opening, closing, drawnOpening = opening, drawnClosing = closing] of SHAPES) {
      if (!source.startsWith(opening, at)) continue
      const from = at + opening.length
      const quoted = /^\s*"[^"]*"/.exec(source.slice(from))?.[0] ?? ''
      const end = source.indexOf(closing, from + quoted.length)
      if (end < 0 || /[\n\]]/.test(source.slice(from + quoted.length, end))) continue
      at = end + closing.length
      return drawnOpening + hideBrackets(source.slice(from, end)) + drawnClosing
    }
  }

  function takeBoxes(): string[] {
    const name = (take(NAME) ?? refuse())[0]
    const id = idOf(name)
    boxes.set(id, takeShape() ?? boxes.get(id) ?? `[${hideBrackets(name)}]`)
    // A box belongs to the first group that names it.
    if ((homes.get(id) ?? top) === top) homes.set(id, open.at(-1)!)
    const className = take(/:::(\w+)/y)?.[1]
    if (className) after.push(`class ${id} ${className}`)
    return take(/&/y) ? [id, ...takeBoxes()] : [id]
  }

  function takeChain(): void {
    for (let from = takeBoxes(); !take(/(?=[;\n]|$)/y);) {
      const plain = take(PLAIN_EDGE)
      const edge = plain ?? take(EDGE_WITH_TEXT) ?? refuse()
      const [arrow, label] = plain ? [edge[2]!, edge[3]] : [edge[3]!, edge[2]]
      const to = takeBoxes()
      if (!arrow.startsWith('~')) {
        const connector = `${edge[1]}${arrowOf(arrow)}`
        const caption = label?.trim() ? `|${hideBrackets(label)}|` : ''
        after.push(`${from.join(' & ')} ${connector}${caption} ${to.join(' & ')}`)
      }
      from = to
    }
  }

  const groups: Group[] = []
  const direction = take(/(?:graph|flowchart)\b[ \t]*(TD|TB|LR|BT|RL)?/y)?.[1] ?? 'TD'
  while (take(/[\s;]*/y) && at < source.length) {
    const [, keyword, words = ''] =
      take(/(subgraph|end|direction|classDef|class|style|linkStyle|click)(?![\w-])[ \t]*((?:"[^"]*"|[^;\n])*)/y) ?? []
    const [, names = '', rest = ''] = /^(\S+)\s*(.*)/.exec(words) ?? []
    const targets = (): string => names.split(',').map(idOf).join(',')
    if (!keyword) takeChain()
    else if (keyword === 'end') open.splice(Math.max(1, open.length - 1))
    else if (keyword === 'direction') open.at(-1)!.lines.push(`direction ${words}`)
    else if (keyword === 'classDef') after.push(`classDef ${names} ${withTextColour(rest)}`)
    else if (keyword === 'class') after.push(`class ${targets()} ${rest}`)
    else if (keyword === 'style') after.push(`style ${targets()} ${withTextColour(rest)}`)
    else if (keyword === 'linkStyle') after.push(`linkStyle ${words}`)
    else if (keyword === 'subgraph') {
      const [, name = words, label = words] = /^([^\s["]+)\s*\[(.*)\]\s*$/.exec(words) ?? []
      const group = { id: idOf(name.trim()), label: hideBrackets(label), lines: [] }
      groups.push(group)
      groupIds.add(group.id)
      homes.set(group.id, open.at(-1)!)
      open.push(group)
    }
  }

  const linesOf = (group: Group): string[] => [
    ...(group === top ? [] : group.lines),
    ...[...boxes].filter(([id]) => homes.get(id) === group && !groupIds.has(id)).map(([id, shape]) => id + shape),
    ...groups
      .filter(({ id }) => homes.get(id) === group)
      .flatMap(inner => [`subgraph ${inner.id} [${inner.label}]`, ...linesOf(inner), 'end']),
  ]
  return [`graph ${direction}`, ...linesOf(top), ...after].join('\n')
}
