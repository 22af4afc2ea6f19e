import { check, type CheckResult } from '../../0-base/cli/check.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { diskFiles } from './files.ts'
import { loadSite, loadValidCatalog } from './load.ts'
import { isPlaceholderUrl } from './url.ts'

export function checkSiteUrl(root: string): Promise<CheckResult> {
  return check(async () => {
    const { url } = await loadSite(diskFiles(root))
    if (isPlaceholderUrl(url))
      throw new OwnerError(`${url} is the placeholder. Set url in site.config.ts to your own address.`)
    return url
  })
}

export async function checkEntries(root: string, now: Date): Promise<CheckResult> {
  const result = await check(async () => {
    const { entries, unpublished } = await loadValidCatalog(root, now)
    return `${entries.length} published, and ${unpublished.length} in draft or scheduled.`
  })
  return result.ok ? result : { ...result, next: 'Mend the first problem under "Entries" above.' }
}
