const NAMES = new Set(
  `a abbr address area article aside audio b base bdi bdo blockquote body br button canvas caption cite code col
  colgroup data datalist dd del details dfn dialog div dl dt em embed fieldset figcaption figure footer form h1 h2 h3 h4
  h5 h6 head header hgroup hr html i iframe img input ins kbd label legend li link main map mark math menu meta meter
  nav noscript object ol optgroup option output p picture pre progress q rp rt ruby s samp script search section select
  selectedcontent slot small source span strong style sub summary sup svg table tbody td template textarea tfoot th
  thead time title tr track u ul var video wbr
  acronym applet big blink center dir font frame frameset marquee nobr noembed noframes param plaintext rb rtc strike
  tt xmp`.split(/\s+/),
)

const DISPLAY_NONE = /(?:^|;)\s*display\s*:\s*none\b/i

/** Whether HTML has, or once had, an element of this name. It is given in lower case. */
export function isHtmlElement(name: string): boolean {
  return NAMES.has(name)
}

/** Whether an element's own tag keeps its content from the visitor. A browser's search opens one that is "until-found". */
export function hidesContent({ name, attribs }: { name: string; attribs: Record<string, string> }): boolean {
  const { hidden, style = '' } = attribs
  return name === 'template' || (hidden !== undefined && hidden !== 'until-found') || DISPLAY_NONE.test(style)
}
