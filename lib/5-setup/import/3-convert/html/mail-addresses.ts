import { attribute, elementsIn, replace } from '../../dom.ts'

const PROTECTED_LINK = /\/cdn-cgi\/l\/email-protection\/?(?:#(.*))?$/
const DECODER = /\/email-decode(?:\.min)?\.js|getAttribute\('data-cfemail'\)/
const HEX = /^(?:[\da-f]{2}){2,}$/i

/** The first byte is the key, and each of the others is XORed with it. */
function decoded(hex: string | undefined): string | undefined {
  if (!hex || !HEX.test(hex)) return undefined
  const bytes = Buffer.from(hex, 'hex')
  return Buffer.from(bytes.subarray(1).map(byte => byte ^ bytes[0]!)).toString()
}

/**
 * Cloudflare serves whatever looks like an e-mail address, such as `git@github.com`, as "[email protected]", with a
 * script that puts it back. This does what that script did.
 */
export function revealMailAddresses(root: Element): void {
  for (const element of elementsIn(root)) {
    const shown = decoded(attribute(element, 'data-cfemail'))
    const linked = decoded(PROTECTED_LINK.exec(attribute(element, 'href'))?.[1])
    if (shown) replace(element, shown)
    else if (linked) element.setAttribute('href', `mailto:${linked}`)
    else if (element.localName === 'script' && DECODER.test(attribute(element, 'src') + element.textContent))
      element.remove()
  }
}
