import { globMatcher } from '../../0-base/text/glob.ts'
import type { Site } from '../../1-read/catalog/types.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { didYouMean } from '../../0-base/text/suggest.ts'
import { decodePercent } from './address.ts'
import { type Finding, RULES } from './findings.ts'
import type { Result } from './results.ts'

function checkRuleNames({ severity, ignore }: Site['audit']): void {
  const named = [...Object.keys(severity).map(rule => ['severity', rule] as const), ...ignore.map(({ rule }) => ['ignore', rule] as const)]
  const problems = named.filter(([, rule]) => !Object.hasOwn(RULES, rule)).map(([field, rule]) => {
    const hint = didYouMean(rule, Object.keys(RULES)) || ` The rules are: ${Object.keys(RULES).join(', ')}.`
    return `site.config.ts › audit › ${field}\n  There is no rule "${rule}".${hint}`
  })
  if (problems.length) throw new OwnerError(problems.join('\n'))
}

/** The ways that an owner may write a page's path: `/a/index.html`, `/a/` and `/a`. */
function spellingsOf(file: string, siteUrl: string): string[] {
  const path = `/${file.startsWith(siteUrl) ? decodePercent(file.slice(siteUrl.length)) : file}`
  const folder = path.replace(/\/index\.html$/, '/')
  return [path, folder, folder.replace(/\/$/, ''), folder.replace(/\/$/, '/index.html')]
}

/** Checks the owner's `audit` settings, and returns the function that applies them. */
export function ownerSettings({ audit, url }: Site): (results: Result[]) => Result[] {
  checkRuleNames(audit)
  const ignored = audit.ignore.map(({ rule, path }) => ({ rule, matches: globMatcher(path.replace(/^\.?\/|^/, '/'), { dot: true }) }))
  const adjust = (finding: Finding): Finding[] => {
    const severity = audit.severity[finding.rule] ?? finding.severity
    const isIgnored = ignored.some(({ rule, matches }) => rule === finding.rule && spellingsOf(finding.file, url).some(path => matches(path)))
    return severity === 'off' || isIgnored ? [] : [{ ...finding, severity }]
  }
  // No setting turns an audit of nothing into a pass.
  return results => results.some(result => result.page) ? results.map(result => ({ ...result, findings: result.findings.flatMap(adjust) })) : results
}
