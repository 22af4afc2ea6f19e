import { expect } from 'vitest'
import { auditTargets } from '../../../../lib/3-check/audit/audit-target.ts'
import { reportOf } from '../../../../lib/3-check/audit/results.ts'
import { tempDir } from '../../../support/run.ts'
import { lines, page, SITE, sitemap } from './pages.ts'

export const audit = async (...targets) => reportOf(await auditTargets(targets))
export const only = pattern => [expect.stringMatching(pattern)]

/** The files of a clean site, with pages given by path as arguments of `page`. */
export function site(pages, files = {}, root = SITE) {
  const all = { '': {}, ...pages }
  const menu = Object.keys(all)
    .map(path => `<a href="${root}${encodeURI(path)}" title="Menu"></a>`)
    .join('')
  const pageAt = (path, options) =>
    page({ url: root + encodeURI(path), ...options, body: (options.body ?? '') + (path ? '' : menu) })
  return {
    ...Object.fromEntries(
      Object.entries<any>(all).map(([path, options]) => [`${path}index.html`, pageAt(path, options)]),
    ),
    'sitemap.xml': sitemap(...Object.keys(all).map(path => root + encodeURI(path))),
    ...files,
  }
}
export const problemsOf = async (...args: Parameters<typeof site>) =>
  lines((await audit(tempDir(site(...args)))).findings)
export const NOINDEX = '<meta name="robots" content="noindex">'
