import { type Finding, quote, warning, withCause } from '../findings.ts'
import { type ReadSite, shortUrl } from './site-rule.ts'

/** A whole URL beside the site may be another site's. It has lost the sub-path if the site has that very file. */
export async function checkSubPath({ pages, source, forEachFile }: ReadSite): Promise<Finding[]> {
  const uses = [...pages.values()].flatMap(({ file, beside }) =>
    beside.flatMap(({ url, line }) => {
      const path = new URL(url).pathname.slice(1)
      const meant = path && source.locate(source.url + path)
      return meant ? [{ url, meant, place: { file, line } }] : []
    }),
  )
  const answers = await forEachFile('Sub-path', new Set(uses.map(({ meant }) => meant)), file => source.read(file, 0))
  return uses
    .filter(({ meant }) => answers.get(meant)!.found)
    .map(({ url, place }) =>
      withCause(
        'sub-path',
        warning(
          'address',
          place,
          `The markup names ${quote(url)}, which lacks the site's path, ${quote(shortUrl(source.url))}.`,
          "Make the address from the site's whole URL, with its path.",
        ),
      ),
    )
}
