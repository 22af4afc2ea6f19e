import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { slugify } from '../catalog/slugs.ts'
import { stringLiteral } from './object-text.ts'

/** Copied from the engine's own, so a new site gets the very files that the tests check. */
const SHARED_FOLDERS = ['.github/workflows', 'infra']
const COMMANDS = ['start', 'detect', 'announce', 'seo-audit', 'deploy', 'new', 'import', 'doctor']

function filesIn(root: string, folder: string): Record<string, string> {
  return Object.fromEntries(readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
    .filter(file => file.isFile())
    .map(file => join(file.parentPath, file.name))
    .map(path => [relative(root, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]))
}

function packageFile(engineRoot: string, name: string, spec: string): string {
  const engine = JSON.parse(readFileSync(join(engineRoot, 'package.json'), 'utf8'))
  return `${JSON.stringify({
    name: `${slugify(name).replace(/[^a-z\d-]/g, '').replace(/^-+|-+$/g, '') || 'my'}-site`,
    private: true,
    type: 'module',
    scripts: {
      prestart: 'npm install',
      pretest: 'npm install',
      dev: engine.scripts.dev,
      generate: engine.scripts.generate,
      ...Object.fromEntries(COMMANDS.map(command => [command, `pushpost ${command}`])),
      test: 'nuxt generate && pushpost seo-audit',
    },
    dependencies: { pushpost: spec },
    // Nuxt needs a newer Node than many machines have. With this, `npm run` and `npx` use it.
    devDependencies: { node: engine.devDependencies.node },
    allowScripts: engine.allowScripts,
  }, null, 2)}\n`
}

/** A new site's files by path. `template/` holds those that differ from the engine's own. */
export function newSiteFiles(engineRoot: string, { name, url, spec, today }: { name: string, url: string, spec: string, today: string }): Record<string, string> {
  const values: Record<string, string> = { NAME: name, URL: url, TODAY: today }
  const template = Object.entries(filesIn(join(engineRoot, 'template'), '.')).map(([path, text]) => [
    // npm leaves a `.gitignore` out of a package, and tools would take a `tsconfig.json` for the template's own.
    path.replace(/\.template$/, ''),
    text.replace(/'__(NAME|URL|TODAY)__'/g, (_, key: string) => stringLiteral(values[key]!)),
  ])
  return Object.assign({}, ...SHARED_FOLDERS.map(folder => filesIn(engineRoot, folder)), Object.fromEntries(template), { 'package.json': packageFile(engineRoot, name, spec) })
}
