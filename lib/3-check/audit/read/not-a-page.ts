function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object'
  } catch {
    // One that an exporter damaged still opens as JSON does.
    return /^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/.test(text)
  }
}

/** Exporters save every answer of a server as `index.html`: feeds, sitemaps and the replies of an API too. */
export function isData(text: string): boolean {
  if (/^\s*[[{]/.test(text)) return isJson(text)
  const opening = text
    .slice(0, 4096)
    .replace(/<\?[^>]*>|<!--.*?-->/gs, '')
    .trimStart()
  if (/^<(?:rss|feed|rdf:RDF|urlset|sitemapindex|opml|rsd|oembed|OpenSearchDescription)[\s>]/i.test(opening))
    return true
  return /^\s*<\?xml/.test(text) && /^<\w/.test(opening) && !/^<(?:html|head|body)[\s>]/i.test(opening)
}

export function hasNoMarkup(text: string): boolean {
  return !/<[a-z!]/i.test(text)
}
