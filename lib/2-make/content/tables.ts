import { type Element, isTag } from 'domhandler'
import { findAll } from 'domutils'
import { withSpaces } from '../../0-base/words/spacing.ts'
import { textOf } from './text.ts'

/** In letters: a line of a table on paper, and the gap after a cell. */
const LINE = 70
const GAP = 2

/** Marks a table that paper is too narrow for, unless its words are broken. */
export function markWideTable(table: Element): void {
  const columns: number[] = []
  for (const row of findAll(({ name }) => name === 'tr', table.children)) {
    for (const [place, cell] of row.children.filter(isTag).entries()) {
      const longest = withSpaces(textOf(cell.children))
        .split(' ')
        .reduce((most, word) => Math.max(most, word.length), 0)
      columns[place] = Math.max(columns[place] ?? 0, longest + GAP)
    }
  }
  if (columns.reduce((total, width) => total + width, 0) > LINE) table.attribs['data-wide'] = ''
}
