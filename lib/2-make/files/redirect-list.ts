/** `_redirects`, as Cloudflare and Netlify read it: a rule a line, and the first that fits counts. */

const WILDCARD = /\*|:[a-z]\w*/gi

/** Empty for a comment or an empty line. */
function sourceOf(line: string): string {
  return /^\s*([^\s#]\S*)/.exec(line)?.[1] ?? ''
}

export function isPatternRule(line: string): boolean {
  return sourceOf(line).search(WILDCARD) >= 0
}

function matcherOf(line: string): RegExp {
  const escaped = sourceOf(line).replace(/[\\^$.+?()[\]{}|]/g, '\\$&')
  return new RegExp(`^${escaped.replace(WILDCARD, wildcard => (wildcard === '*' ? '.*' : '[^/]+'))}$`)
}

/**
 * The owner's exact rules, then ours, which are all exact, then the owner's patterns. Cloudflare takes only 100 rules
 * from the first pattern on: https://github.com/cloudflare/workers-sdk/issues/14694
 * An exact rule that an earlier pattern of the owner's covers stays behind it, so their rules mean what they did.
 */
export function joinedRedirects(own: string, ours: string): string {
  const [first, last]: [string[], string[]] = [[], []]
  const patterns: RegExp[] = []
  for (const line of own.split('\n')) {
    if (isPatternRule(line)) patterns.push(matcherOf(line))
    const source = sourceOf(line)
    const staysBehind = source
      ? isPatternRule(line) || patterns.some(pattern => pattern.test(source))
      : patterns.length > 0
    if (staysBehind) last.push(line)
    else first.push(line)
  }
  return `${first.join('\n')}\n${ours}${last.join('\n')}`
}
