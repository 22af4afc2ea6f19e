import { globMatcher } from '../../0-base/text/glob.ts'
import type { Site } from '../../1-read/catalog/types.ts'
import { OwnerError, UsageError } from '../../0-base/cli/errors.ts'
import { didYouMean } from '../../0-base/text/suggest.ts'
import { decodePercent, isWebUrl } from './address.ts'
import { type Finding, RULES } from './findings.ts'
import type { Result } from './results.ts'

type Settings = Site['audit']

/** Gives a finding as the settings have it, or nothing if they leave it out. */
export type Adjust = (finding: Finding) => Finding | undefined

function noSuchRule(rule: string): string | undefined {
  if (Object.hasOwn(RULES, rule)) return undefined
  return (
    'There is no rule ' +
    `"${rule}".${didYouMean(rule, Object.keys(RULES)) || ` The rules are: ${Object.keys(RULES).join(', ')}.`}`
  )
}

/** The site's `audit` settings, once their rule names are checked. */
export function ownerSettings({ audit }: Site): Settings {
  const named = [
    ...Object.keys(audit.severity).map(rule => ['severity', rule] as const),
    ...audit.ignore.map(({ rule }) => ['ignore', rule] as const),
  ]
  const problems = named
    .filter(([, rule]) => noSuchRule(rule))
    .map(([field, rule]) => `site.config.ts › audit › ${field}\n  ${noSuchRule(rule)}`)
  if (problems.length) throw new OwnerError(problems.join('\n'))
  return audit
}

/** Reads `RULE[:GLOB],…`. A comma within braces is the glob's. */
export function parseIgnore(text: string): Settings['ignore'] {
  return text
    .split(/,(?![^{]*\})/)
    .map(item => item.trim())
    .filter(Boolean)
    .map(item => {
      const [, rule, path] = /^([^:]*?)\s*(?::\s*(.*))?$/s.exec(item)!
      const problem =
        noSuchRule(rule!) ??
        (path === '' ? `"${item}" lacks its glob. Write ${rule}, or ${rule}:/drafts/**.` : undefined)
      if (problem) throw new UsageError(`--ignore: ${problem}`)
      return { rule: rule!, path: path ?? '**' }
    })
}

/**
 * The ways that an owner may write a page's path: `/a/index.html`, `/a/` and `/a`, from any of the `roots` that holds
 * it.
 */
function spellingsOf(name: string, roots: string[]): string[] {
  const file = name.replaceAll('\\', '/')
  const fromRoots = roots.filter(root => file.startsWith(root)).map(root => file.slice(root.length))
  const paths = isWebUrl(file) ? [new URL(file).pathname, ...fromRoots].map(decodePercent) : [file, ...fromRoots]
  return paths.map(fromSlash).flatMap(path => {
    const folder = path.replace(/\/index\.html$/, '/')
    return [path, folder, folder.replace(/\/$/, ''), folder.replace(/\/$/, '/index.html')]
  })
}

function fromSlash(path: string): string {
  return path.replace(/^\.?\/|^/, '/')
}

/** `roots` are the folders and URLs that a glob starts from. */
export function adjusterOf({ severity, ignore }: Settings, roots: string[]): Adjust {
  const prefixes = roots.map(root => root.replaceAll('\\', '/').replace(/^\.\//, '').replace(/\/?$/, '/'))
  const ignored = ignore.map(({ rule, path }) => ({
    rule,
    matches: path === '**' ? () => true : globMatcher(fromSlash(path), { dot: true }),
  }))
  return finding => {
    const level = severity[finding.rule] ?? finding.severity
    const isIgnored = ignored.some(
      ({ rule, matches }) => rule === finding.rule && spellingsOf(finding.file, prefixes).some(path => matches(path)),
    )
    return level === 'off' || isIgnored ? undefined : { ...finding, severity: level }
  }
}

export function adjusted(results: Result[], adjust: Adjust): Result[] {
  // No setting turns an audit of nothing into a pass.
  if (!results.some(result => result.page)) return results
  return results.map(result => ({ ...result, findings: result.findings.flatMap(finding => adjust(finding) ?? []) }))
}
