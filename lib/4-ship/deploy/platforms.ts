/** The hosts that take a whole build through an upload of their own, which the workflow runs. */
import { posix } from 'node:path'
import type { Site } from '../../1-read/catalog/types.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { isPatternRule } from '../../2-make/files/redirect-list.ts'
import type { Build } from './build.ts'

const MIB = 2 ** 20

interface Limit {
  most: number
  /** Follows the figure: "20,001 files". */
  of: string
  measure: (build: Build) => { amount: number; where?: string }
  fix: string
}

export type Advice = Record<'login' | 'noHost' | 'older', string>

export interface Platform {
  label: string
  limits: Limit[]
  /** What the owner does once, by hand. */
  setUp: string
  /** What to do when the site asks visitors to log in, when its name is unknown, and when it keeps an older build. */
  advice: Advice
}

function largest(amounts: Iterable<[string, number]>): { amount: number; where?: string } {
  let found = { amount: 0, where: '' }
  for (const [where, amount] of amounts) {
    if (amount > found.amount) found = { amount, where }
  }
  return found
}

function linesOf(build: Build, path: string): string[] {
  const lines = build.hashes.has(path) ? build.read(path).toString().split('\n') : []
  return lines.filter(line => line.trim() && !line.trim().startsWith('#'))
}

/**
 * As Cloudflare counts: it skips a line that it cannot read, and from the first pattern on, every rule is a dynamic
 * one.
 */
function redirectCounts(build: Build): { fixed: number; dynamic: number } {
  const rules = linesOf(build, '_redirects')
    .map(line => line.trim().replace(/\s+#.*/, ''))
    .filter(line => /^\/\S*(?:\s+\S+){1,2}$/.test(line))
  const firstPattern = rules.findIndex(isPatternRule)
  const fixed = firstPattern < 0 ? rules.length : firstPattern
  return { fixed, dynamic: rules.length - fixed }
}

const filesByFolder = (build: Build): [string, number][] =>
  [...Map.groupBy(build.hashes.keys(), path => posix.dirname(path))].map(([folder, files]) => [folder, files.length])

const PLATFORMS: Record<string, Platform> = {
  pages: {
    label: 'GitHub Pages',
    setUp:
      'In the repository, under Settings > Pages, set Source to "GitHub Actions". ' +
      'If Source is not offered yet, do it after the push.',
    advice: {
      login: 'Under Settings > Pages, make the site public.',
      noHost: "Compare it with the address under Settings > Pages, and check a custom domain's DNS records.",
      older:
        'Pages sometimes ignores a second deploy of one commit. If this run does not go on to upload under a new ' +
        'commit, "npx pushpost upgrade" adds that step. Or push one: git commit --allow-empty -m "Deploy again"',
    },
    limits: [
      {
        most: 1024 * MIB,
        of: 'bytes',
        measure: build => ({ amount: [...build.sizes.values()].reduce((sum, size) => sum + size, 0) }),
        fix: 'Keep large files elsewhere.',
      },
    ],
  },
  cloudflare: {
    label: 'Cloudflare',
    setUp:
      'At Cloudflare, open Workers & Pages once to get a workers.dev name. ' +
      'Add the repository secrets CLOUDFLARE_API_TOKEN and CLOUDFLARE_ACCOUNT_ID.',
    advice: {
      login: 'Turn off Cloudflare Access for this Worker or domain.',
      noHost:
        'Compare it with the address that the Upload step printed. A domain of yours must be added to the Worker.',
      older: 'Check that this address leads to the Worker that wrangler.jsonc names.',
    },
    limits: [
      {
        most: 20_000,
        of: 'files',
        measure: build => ({ amount: build.hashes.size }),
        fix: 'On a paid plan, add --ignore-limits to the deploy step.',
      },
      {
        most: 25 * MIB,
        of: 'bytes in one file',
        measure: build => largest(build.sizes),
        fix: 'Keep that file elsewhere.',
      },
      {
        most: 2000,
        of: 'redirects',
        measure: build => ({ amount: redirectCounts(build).fixed }),
        fix: 'With --ignore-limits on the deploy step, the rest are served as redirect pages.',
      },
      {
        most: 100,
        of: 'redirects from the first one with a * or a :name on',
        measure: build => ({ amount: redirectCounts(build).dynamic }),
        fix: 'Shorten public/_redirects.',
      },
      {
        most: 100,
        of: 'header rules',
        measure: build => ({
          amount: linesOf(build, '_headers').filter(line => /^\s*(?:\/|https:)/.test(line)).length,
        }),
        fix: 'Shorten public/_headers.',
      },
    ],
  },
  netlify: {
    label: 'Netlify',
    setUp: 'At Netlify, make the project public. Add the repository secrets NETLIFY_AUTH_TOKEN and NETLIFY_SITE_ID.',
    advice: {
      login:
        "A new Netlify team's projects are private. " +
        'Make this one public, under Project configuration > Visitor access.',
      noHost: "Compare it with the address that the Upload step printed, and check a custom domain's DNS records.",
      older: 'Check that NETLIFY_SITE_ID is the project at this address, and that its published deploy is not locked.',
    },
    limits: [
      {
        most: 54_000,
        of: 'files in one folder',
        measure: build => largest(filesByFolder(build)),
        fix: 'Spread them over several.',
      },
    ],
  },
}

/** Undefined for a server of the owner's. */
export function platformOf({ host }: Pick<Site, 'host'>): Platform | undefined {
  return host && PLATFORMS[host]
}

export function assertWithinLimits({ label, limits }: Platform, build: Build): void {
  const figure = (amount: number): string => amount.toLocaleString('en')
  const breaches = limits.flatMap(({ most, of, measure, fix }) => {
    const { amount, where } = measure(build)
    return amount > most
      ? [`  ${figure(amount)} ${of}${where ? ` (${where})` : ''}, where it takes ${figure(most)}. ${fix}`]
      : []
  })
  if (breaches.length)
    throw new OwnerError(`The build is past the limits of ${label}, so nothing was uploaded.\n${breaches.join('\n')}`)
}

/**
 * Throws where the host would serve the build under another path, which breaks every link. Gives a warning where only
 * a proxy could make it right. `served` is the address that GitHub Pages reports.
 */
export function addressWarning(site: Pick<Site, 'host' | 'url'>, served?: string): string | undefined {
  const own = new URL(site.url)
  if (site.host !== 'pages') {
    const advice =
      `${platformOf(site)?.label} serves the build at the root, but the site's URL has the path ${own.pathname}. ` +
      'That needs a proxy of yours.'
    return platformOf(site) && own.pathname !== '/' ? advice : undefined
  }
  if (!served) return undefined
  const actual = new URL(served.replace(/^http:/, 'https:').replace(/\/*$/, '/'))
  const finding = `GitHub Pages serves this repository at ${actual.href}, but the site's URL is ${site.url}`
  if (actual.pathname !== own.pathname || (actual.host !== own.host && own.host.endsWith('.github.io'))) {
    throw new OwnerError(
      `${finding}\nSet url in site.config.ts to the first, or set the custom domain under Settings > Pages.`,
    )
  }
  return actual.host === own.host ? undefined : `${finding}. Set the custom domain under Settings > Pages.`
}
