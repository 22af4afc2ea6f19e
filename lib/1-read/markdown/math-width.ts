import { type Element, isTag } from 'domhandler'
import { findOne, textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'

const sum = (widths: number[]): number => widths.reduce((total, width) => total + width, 0)
const most = (widths: number[]): number => Math.max(0, ...widths)
const partsOf = (element: Element): Element[] => element.children.filter(isTag)
const isSmall = ({ attribs }: Element): boolean => Number(attribs.scriptlevel) > 0

function letterWidth(letter: string, isOperator: boolean): number {
  if (/[\u2061-\u2064]/.test(letter)) return 0
  if (/[()[\]{}|,.;!'′\sfijlrt]/.test(letter)) return 0.37
  if (isOperator) return 1.2
  if (/[MWmw\u2E80-\uD7FF]/.test(letter)) return 0.95
  return /\p{Lu}/u.test(letter) ? 0.75 : 0.58
}

function tableWidth(table: Element): number {
  const rows = partsOf(table).map(row => partsOf(row).map(widthOf))
  return sum(
    Array.from(
      { length: most(rows.map(row => row.length)) },
      (_, column) => most(rows.map(row => row[column] ?? 0)) + 0.8,
    ),
  )
}

function widthOf(element: Element): number {
  const { name, attribs } = element
  if (name === 'mtable') return tableWidth(element)
  if (name === 'mspace') return Number.parseFloat(attribs.width ?? '') || 0
  const parts = partsOf(element).map(widthOf)
  if (!parts.length) return sum([...textContent(element)].map(letter => letterWidth(letter, name === 'mo')))
  if (isSmall(element) && !findOne(isSmall, element.children)) return 0.75 * sum(parts)
  if (/^m(?:sub|sup|subsup)$/.test(name)) return parts[0]! + 0.75 * most(parts.slice(1))
  if (/^m(?:frac|over|under|underover)$/.test(name)) return most(parts) + 0.2
  return sum(parts) + (/^m(?:sqrt|root)$/.test(name) ? 1 : 0)
}

/**
 * About how many ems a formula needs, and rather more than fewer. Its line can break between the children of `<math>`.
 */
export function widestPart(mathml: string): number {
  return Math.ceil(most(parseDocument(mathml).children.filter(isTag).flatMap(partsOf).map(widthOf)))
}
