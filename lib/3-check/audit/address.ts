export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base)
  }
  catch {
    return undefined
  }
}

export function isWebUrl(text: string): boolean {
  return /^https?:\/\/[^/]/i.test(text) && !!parseUrl(text)
}

export function withoutFragment(url: string): string {
  return url.split('#', 1)[0]!
}

/** What stays the same among the usual spellings of one page's address. */
export function looseAddress(url: string): string {
  return withoutFragment(parseUrl(url)?.href ?? url).replace(/^https?:\/\/(?:www\.)?/, '').replace(/\/(?:index\.html?)?$/, '')
}

/** Percent-decodes. Text with a stray `%` comes back as it is. */
export function decodePercent(text: string): string {
  try {
    return decodeURIComponent(text)
  }
  catch {
    return text
  }
}
