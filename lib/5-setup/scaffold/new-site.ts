import { join } from 'node:path'
import { slugify } from '../../1-read/catalog/slugs.ts'
import { copiedFiles, RECORD, recordText, scriptsFor, type Setup } from './copied-files.ts'
import { filesIn, packageOf } from './engine.ts'
import { stringLiteral } from './object-text.ts'

export interface NewSite extends Omit<Setup, 'packageName'> {
  name: string
  today: string
}

function packageName(siteName: string): string {
  const words = slugify(siteName)
    .replace(/[^a-z\d-]/g, '')
    .replace(/^-+|-+$/g, '')
  return `${words.replace(/(?:^|-)site$/, '') || 'my'}-site`
}

function packageFile(engineRoot: string, site: NewSite): string {
  const engine = packageOf(engineRoot)
  return `${JSON.stringify(
    {
      name: packageName(site.name),
      private: true,
      type: 'module',
      scripts: scriptsFor(engineRoot, site),
      dependencies: { pushpost: site.spec },
      // With this, `npm run` and `npx` use a Node that is new enough for Nuxt.
      devDependencies: site.bringsNode ? { node: engine.devDependencies!.node } : undefined,
      allowScripts: engine.allowScripts,
    },
    null,
    2,
  )}\n`
}

/** A new site's files by path. `template/` holds those that differ from the engine's own. */
export function newSiteFiles(engineRoot: string, site: NewSite): Record<string, string> {
  const values: Record<string, string> = { NAME: site.name, URL: site.url, TODAY: site.today, HOST: site.host ?? 'ftp' }
  const template = Object.entries(filesIn(join(engineRoot, 'template'), '.'))
    .filter(([path]) => !path.startsWith('hosts/'))
    .map(([path, text]) => [
      // Tools would take a `tsconfig.json` for the template's own.
      path.replace(/\.template$/, ''),
      text.replace(/'__(NAME|URL|TODAY|HOST)__'/g, (_, key: string) => stringLiteral(values[key]!)),
    ])
  const copied = copiedFiles(engineRoot, { ...site, packageName: packageName(site.name) })
  return {
    ...Object.fromEntries(template),
    ...copied,
    [RECORD]: recordText(copied),
    'package.json': packageFile(engineRoot, site),
  }
}
