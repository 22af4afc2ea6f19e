import { check, type CheckResult } from '../../../../0-base/cli/check.ts'
import { OwnerError } from '../../../../0-base/cli/errors.ts'
import { documentAddress, publicationAddress, VERIFICATION_PATH } from '../../../../1-read/catalog/atproto.ts'
import type { Catalog } from '../../../../1-read/catalog/types.ts'
import { urlOf } from '../../../../1-read/catalog/url.ts'
import { ignoreFailure } from '../http/failure.ts'
import { download } from '../http/live-site.ts'

const served = async (url: string): Promise<string> => (await download(url, 'The verification')).toString().trim()

/** Whether the live site vouches for its standard.site records, as a reader checks it. */
export function checkVerification({ site, entries }: Pick<Catalog, 'site' | 'entries'>): Promise<CheckResult> {
  return check(async () => {
    const atproto = site.atproto!
    const { uri } = publicationAddress(atproto)
    const file = urlOf(site, VERIFICATION_PATH)
    if ((await served(file)) !== uri) throw new OwnerError(`${file} does not hold ${uri}. Deploy the site.`)

    const newest = entries.find(entry => documentAddress(atproto, entry))
    const page = newest && (await served(newest.url).catch(ignoreFailure))
    if (page && !page.includes(documentAddress(atproto, newest)!.uri))
      throw new OwnerError(`${newest.url} does not name its record. Deploy the site.`)

    const { origin, pathname } = new URL(site.url)
    const atRoot = origin + VERIFICATION_PATH + pathname.replace(/\/$/, '')
    const message = `The site vouches for ${uri}.`
    if (pathname === '/' || (await served(atRoot).catch(ignoreFailure)) === uri) return message
    return {
      ok: true,
      message,
      warning: `Some readers look only at the host's root. If you can, serve that address as ${atRoot} too.`,
    }
  })
}
