import { existsSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import type { Nuxt } from 'nuxt/schema'

/**
 * Settings that run code during a build. Tailwind, for one, reads every text for class names.
 * Read from the text, since Nuxt takes some out as it loads them.
 */
const RUNS_CODE = /(?<![\w/-])(modules|hooks|plugins|nitro|routeRules|srcDir|dir|buildDir|\$production|\$env)['"]?\s*[:,}]/
/** A settings file that reads other files or the clock may give other settings next time. */
const READS_MORE = /from\s*['"](?!nuxt[/'"])|require\(|import\(|\bDate\b/

/** Why a site's bundles or pages may depend on more than its code. Completes "A full build, since …". */
export function doubtAbout({ options }: Nuxt, engineRoot: string): string | undefined {
  const layers = options._layers.filter(({ cwd }) => posix.resolve(cwd) !== posix.resolve(engineRoot))
  if (layers.length > 1) return 'the site extends another layer, which may read its content'
  if (existsSync(posix.join(options.rootDir, 'server'))) return 'the code in server/ may change any page'
  if (!layers.length) return undefined
  if (existsSync(posix.join(options.rootDir, 'modules'))) return 'the code in modules/ may read the site\'s content'
  const name = posix.basename(options._nuxtConfigFile)
  const text = readFileSync(options._nuxtConfigFile, 'utf8')
  const rcFile = posix.join(options.rootDir, '.nuxtrc')
  if (existsSync(rcFile) && /^modules/m.test(readFileSync(rcFile, 'utf8'))) return '.nuxtrc adds a module, which may read the site\'s content'
  const setting = RUNS_CODE.exec(text)?.[1]
  if (setting) return `${name} sets ${setting}, which may read the site's content or change its pages`
  return READS_MORE.test(text) ? `${name} reads other files or the clock` : undefined
}
