import { type Element, isTag } from 'domhandler'

/** Whether an element, or one around it, passes a test. */
export function isInside(element: Element, test: (element: Element) => boolean): boolean {
  return test(element) || (!!element.parent && isTag(element.parent) && isInside(element.parent, test))
}
