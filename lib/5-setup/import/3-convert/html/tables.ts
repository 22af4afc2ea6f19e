import { attribute, elementsIn, named, outermostIn } from '../../dom.ts'

/** A cell's Markdown, which may have several blocks. */
type Write = (element: Element) => string

const MARKS: Record<string, string> = { left: ':--', center: ':-:', right: '--:' }
const HAS_BLOCKS = /^\s*(?:```|\$\$|[-*] |\d+\. |[>|#]|:::|<(?:div|figure|table))/m

const spanOf = (cell: Element, name: string): number => Number(attribute(cell, name)) || 1
const alignmentOf = (cell: Element): string =>
  attribute(cell, 'align') || (/text-align:\s*(\w+)/.exec(attribute(cell, 'style'))?.[1] ?? '')

/** Blank lines let a cell of an HTML table hold Markdown. */
function htmlCell(cell: Element, text: string): string {
  const spans = ['colspan', 'rowspan']
    .filter(name => spanOf(cell, name) > 1)
    .map(name => ` ${name}="${spanOf(cell, name)}"`)
    .join('')
  return `<${cell.localName}${spans}>${/[\\`*_[<$~\n]/.test(text) ? `\n\n${text}\n\n` : text}</${cell.localName}>`
}

/** With bars where that can say it, and else in HTML. */
export function tableMarkdown(table: Element, write: Write): string {
  const rows = outermostIn(table, named('tr'))
    .map(row => outermostIn(row, named('td', 'th')))
    .filter(cells => cells.length)
  const texts = rows.map(cells => cells.map(write))
  const caption = Array.from(table.children).filter(named('caption')).map(write)
  // One cell is a frame, as Blogger puts around a picture.
  if (rows.every(cells => cells.length === 1) && !elementsIn(table, named('th')).length)
    return [...caption, ...texts.flat()].join('\n\n')

  const hasHead = rows[0]!.every(named('th')) || (rows[0]![0]!.parentNode!.parentNode as Element).localName === 'thead'
  const hasSpans = rows.flat().some(cell => spanOf(cell, 'colspan') > 1 || spanOf(cell, 'rowspan') > 1)
  if (!hasHead || hasSpans || texts.flat().some(text => HAS_BLOCKS.test(text))) {
    const html = rows.map(
      (cells, row) => `<tr>\n${cells.map((cell, column) => htmlCell(cell, texts[row]![column]!)).join('\n')}\n</tr>`,
    )
    return [...caption, `<table>\n${html.join('\n')}\n</table>`].join('\n\n')
  }
  const width = Math.max(...rows.map(cells => cells.length))
  const line = (cells: string[], filler = ''): string =>
    `| ${Array.from({ length: width }, (_, column) => cells[column] ?? filler).join(' | ')} |`
  const [head, ...body] = texts.map(cells =>
    line(cells.map(text => text.replace(/\\?\n+/g, '<br>').replaceAll('|', '\\|'))),
  )
  return [
    ...caption,
    [
      head,
      line(
        rows[0]!.map(cell => MARKS[alignmentOf(cell)] ?? '---'),
        '---',
      ),
      ...body,
    ].join('\n'),
  ].join('\n\n')
}
