const ONE_ADDRESS = new Set([
  'href',
  'src',
  'poster',
  'cite',
  'action',
  'formaction',
  'longdesc',
  'background',
  'xlink:href',
])
/** An address runs to the next space, and may hold commas. Then comes its width or density. */
const CANDIDATE = /([\s,]*)(\S*[^\s,])(,+|[^,]*)/g
const CSS_URL = /(\burl\(\s*["']?)([^"')]+)/g

/** An attribute's value with each address in it changed. Any other attribute comes back as it is. */
export function mapAddresses(
  element: string,
  attribute: string,
  value: string,
  change: (address: string) => string,
): string {
  if (attribute === 'srcset' || attribute === 'imagesrcset')
    return value.replace(CANDIDATE, (_, before, address, after) => before + change(address) + after)
  if (attribute === 'style') return value.replace(CSS_URL, (_, before, address) => before + change(address.trim()))
  const holdsOne = ONE_ADDRESS.has(attribute) || (attribute === 'data' && element === 'object')
  return holdsOne && value.trim() ? change(value.trim()) : value
}
