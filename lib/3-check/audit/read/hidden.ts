type Attributes = Record<string, string>

const NEVER_SHOWN = new Set(['title', 'script', 'style', 'template', 'noscript', 'iframe', 'datalist'])
const HIDING_STYLE =
  /(?:^|[;\s])(?:display\s*:\s*none|visibility\s*:\s*hidden|(?:opacity|font-size)\s*:\s*0(?:px|r?em)?\s*(?:[;!]|$)|(?:left|text-indent)\s*:\s*-\d{4})/i
const SHOWING_STYLE = /display\s*:\s*(?!none|\s)|visibility\s*:\s*visible|opacity\s*:\s*(?:1|0?\.)|animation/i
/** Tailwind's and Bootstrap's ways to show, at some width, what `hidden` or `d-none` hides. */
const SHOWING_CLASS = /:(?:block|flex|grid|inline|table|contents)|\bd-(?:sm|md|lg|xl|xxl)-(?!none)/
const HIDING_CLASS = /(?:^|\s)(?:hidden|d-none|is-hidden)(?:\s|$)/
const SCREEN_READER_CLASS = /(?:^|\s)(?:sr-only|visually-?hidden|screen-reader-text)(?:\s|$)/

/**
 * The `.class` and `#id` selectors that a style sheet always hides. One that another rule shows again
 * is an accordion or a tab, whose text a visitor can reach.
 */
export function hidingSelectors(css: string): string[] {
  if (!/none|hidden/.test(css)) return []
  const hiding: string[] = []
  const shown = new Set<string>()
  const open: string[] = []
  for (const [, text, brace] of css.replace(/\/\*.*?(?:\*\/|$)/gs, '').matchAll(/([^{}]*)([{}]|$)/g)) {
    if (brace === '{') {
      open.push(text!)
      continue
    }
    const selectors = open.pop() ?? ''
    if (HIDING_STYLE.test(text!) && !open.length) hiding.push(...selectors.split(',').map(selector => selector.trim()))
    else if (SHOWING_STYLE.test(text!)) selectors.match(/[.#][\w-]+/g)?.forEach(name => shown.add(name))
  }
  return hiding.filter(selector => /^[.#][\w-]+$/.test(selector) && !shown.has(selector))
}

/** Whether an element and all within it are hidden from everyone. A closed `<details>` is not. */
export function isHidden(name: string, attributes: Attributes, selectors: Set<string>): boolean {
  const { hidden, style, id, class: classes } = attributes
  if (NEVER_SHOWN.has(name) || (name === 'dialog' && attributes.open === undefined)) return true
  // Scripts hide the whole page only until they have loaded.
  if (name === 'html' || name === 'body') return false
  if ((hidden !== undefined && hidden !== 'until-found') || (style && HIDING_STYLE.test(style))) return true
  if (classes && HIDING_CLASS.test(classes)) return !SHOWING_CLASS.test(classes)
  return (
    selectors.size > 0 &&
    (selectors.has(`#${id}`) || !!classes?.split(/\s+/).some(className => selectors.has(`.${className}`)))
  )
}

export function isForScreenReaders(attributes: Attributes): boolean {
  return !!attributes.class && SCREEN_READER_CLASS.test(attributes.class)
}
