import { ancestry, attribute, hasClass, lineOf, outermostIn } from '../../dom.ts'

const isLabelRow = (element: Element): boolean =>
  attribute(element, 'role') === 'tablist' || hasClass(element, /^tabbed-labels$/)
const isLabel = (element: Element): boolean => attribute(element, 'role') === 'tab' || element.localName === 'label'
const isPanel = (element: Element): boolean =>
  attribute(element, 'role') === 'tabpanel' || hasClass(element, /^tabbed-block$/)

/** Markdown has no tabs, so their panels follow one another, each under its label. */
export function labelTabs(root: Element): void {
  for (const row of outermostIn(root, isLabelRow)) {
    const labels = outermostIn(row, isLabel)
    const panels =
      ancestry(row)
        .slice(1, 4)
        .map(outer => outermostIn(outer, isPanel))
        .find(found => found.length) ?? []
    if (panels.length !== labels.length) continue
    for (const [index, panel] of panels.entries()) {
      const heading = root.ownerDocument.createElement('p')
      heading.appendChild(root.ownerDocument.createElement('strong')).textContent = lineOf(labels[index])
      panel.parentNode!.insertBefore(heading, panel)
    }
    row.remove()
  }
}
