import { existsSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import type { Nuxt } from 'nuxt/schema'

/** Settings that run code during a build. Tailwind, for one, reads every text for class names. */
const RUNS_CODE = ['modules', 'hooks', 'vite.plugins', 'postcss.plugins', 'nitro', 'routeRules', 'srcDir', 'dir', 'buildDir', '$production', '$env']
/** A settings file that reads other files or the clock may give other settings next time. */
const READS_MORE = /from\s*['"](?:\.|~|node:|fs|child_process)|require\(|import\(|\bDate\b/

function isSet(config: object, path: string): boolean {
  const value = path.split('.').reduce<unknown>((outer, key) => (outer as Record<string, unknown> | undefined)?.[key], config)
  return typeof value === 'object' && value ? Object.keys(value).length > 0 : !!value
}

/** Why a site's bundles or pages may depend on more than its code. Completes "A full build, since …". */
export function doubtAbout({ options }: Nuxt, engineRoot: string): string | undefined {
  const layers = options._layers.filter(({ cwd }) => posix.resolve(cwd) !== posix.resolve(engineRoot))
  if (layers.length > 1) return 'the site extends another layer, which may read its content'
  const [own] = layers
  if (existsSync(posix.join(options.rootDir, 'server'))) return 'the code in server/ may change any page'
  if (!own) return undefined
  if (existsSync(posix.join(options.rootDir, 'modules'))) return 'the code in modules/ may read the site\'s content'
  const text = existsSync(own.configFile) ? readFileSync(own.configFile, 'utf8') : ''
  // Nuxt fills in some of these by itself, so the file must name the setting too.
  const setting = RUNS_CODE.find(path => isSet(own.config, path) && text.includes(path.split('.')[0]!))
  if (setting) return `${posix.basename(own.configFile)} sets ${setting}, which may read the site's content or change its pages`
  return READS_MORE.test(text) ? `${posix.basename(own.configFile)} reads other files or the clock` : undefined
}
