export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base)
  } catch {
    return undefined
  }
}

export function isWebUrl(text: string): boolean {
  return /^https?:\/\/[^/]/i.test(text) && !!parseUrl(text)
}

export function isLoopback(url: string): boolean {
  return /^(?:localhost|.*\.localhost|127\.\d+\.\d+\.\d+|0\.0\.0\.0|\[::1\])$/.test(parseUrl(url)?.hostname ?? '')
}

/** Stands in when a folder never names its own address. `.invalid` is reserved, so no link can point at it. */
export const UNKNOWN_SITE = 'https://site.invalid/'

/** For text that a person reads: the stand-in's URLs become paths. */
export function withoutStandIn(text: string): string {
  return text.replace(/(?:https?:\/\/)?\bsite\.invalid\b\/?/g, '/')
}

export function withoutFragment(url: string): string {
  return url.split('#', 1)[0]!
}

/** What stays the same among the usual spellings of one page's address. */
export function looseAddress(url: string): string {
  return withoutFragment(parseUrl(url)?.href ?? url)
    .replace(/^https?:\/\/(?:www\.)?/, '')
    .replace(/\/(?:index\.html?)?$/, '')
}

/** Percent-decodes. Text with a lone `%` comes back as it is. */
export function decodePercent(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
