import { basename } from 'node:path'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { decodeText } from '../../0-base/text/decode.ts'
import { diskFiles, type ProjectFiles } from '../../1-read/catalog/files.ts'
import { loadCatalog } from '../../1-read/catalog/load.ts'
import { hasOwnPages, NUXT_CONFIGS } from '../../1-read/catalog/own-pages.ts'
import { registryFile, SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import { formatProblems } from '../../1-read/catalog/problems.ts'
import { ENTRY_TYPES, type Host } from '../../1-read/catalog/types.ts'
import { isPlaceholderUrl, PLACEHOLDER_URL } from '../../1-read/catalog/url.ts'
import { isWebUrl } from '../../1-read/catalog/values.ts'
import { RECORD } from '../scaffold/copied-files.ts'
import { engineSpecOf, packageOf, textOf } from '../scaffold/engine.ts'
import { guestOf, toTop } from '../scaffold/guest-workflows.ts'
import { memberLiterals, stringLiteral } from '../scaffold/object-text.ts'
import { editedFile } from '../scaffold/registry-text.ts'
import { planUpgrade } from '../scaffold/upgrade.ts'
import { contentFolders } from './content.ts'
import { statedIn, withModule } from './nuxt-config.ts'
import { ownDeployOf } from './own-deploy.ts'

/** Works out what `adopt` adds to a Nuxt project. Writes nothing. */

export interface Wishes {
  url?: string
  name?: string
  host?: Host
}

export interface Adoption {
  /** Contents by path. Only `nuxt.config.ts` and `package.json` exist already, and only gain lines. */
  writes: Record<string, string>
  /** What was found or left alone, for the owner to read. */
  notes: string[]
}

function requireNuxt4(root: string, files: ProjectFiles): string {
  const file = NUXT_CONFIGS.find(files.has)
  if (!file)
    throw new OwnerError(
      'There is no nuxt.config.ts here. Run this in the folder of a Nuxt 4 project, or make a new site with: npx pushpost init DIR',
    )
  const own = packageOf(root)
  if (!engineSpecOf(own))
    throw new OwnerError('package.json does not name pushpost. Install it here first, and run this again.')
  const installed = textOf(root, 'node_modules/nuxt/package.json')
  const version = installed ? JSON.parse(installed).version : (own.dependencies?.nuxt ?? own.devDependencies?.nuxt)
  if (/^\D*[0-3]\./.test(version ?? ''))
    throw new OwnerError(`This project has Nuxt ${version}, and the module needs 4.0 or later. Update Nuxt first.`)
  if (/extends\s*:[^\]\n]*["']pushpost["']/.test(decodeText(files.read(file))))
    throw new OwnerError('This site has the layer, and with it all that the module gives.')
  return file
}

function addressOf(root: string, top: string, config: string): string | undefined {
  const domain = (textOf(root, 'public/CNAME') ?? textOf(root, `${top}CNAME`))?.trim()
  const stated = ['site.url', 'runtimeConfig.public.siteUrl', 'runtimeConfig.public.site.url'].map(place =>
    statedIn(config, place),
  )
  const origin = [...stated, domain && `https://${domain}`, packageOf(root).homepage].find(
    url => typeof url === 'string' && isWebUrl(url),
  )
  const base = statedIn(config, 'app.baseURL')
  return origin && typeof base === 'string' ? new URL(base, origin as string).href : (origin as string | undefined)
}

function settingsText(settings: object): string {
  const lines = memberLiterals(settings, "'").map(line => `  ${line},\n`)
  return `import type { SiteConfig } from 'pushpost'\n\nexport default {\n${lines.join('')}} satisfies SiteConfig\n`
}

/** Pushpost reads `utils/` at the root, so one that stands among the sources is passed on from there. */
function passedOn(files: ProjectFiles): Record<string, string> {
  return Object.fromEntries(
    ENTRY_TYPES.flatMap(type => {
      const file = registryFile(type)
      const own = ['app', 'src'].map(folder => `${folder}/${file}`).find(files.has)
      return own && !files.has(file) ? [[file, `export { ${type} } from '../${own.replace(/\.ts$/, '')}'\n`]] : []
    }),
  )
}

function withWrites(files: ProjectFiles, writes: Record<string, string>): ProjectFiles {
  return {
    ...files,
    has: path => path in writes || files.has(path),
    read: path => (path in writes ? Buffer.from(writes[path]!) : files.read(path)),
  }
}

export async function planAdoption(engineRoot: string, root: string, wishes: Wishes): Promise<Adoption> {
  const files = diskFiles(root)
  const configFile = requireNuxt4(root, files)
  const config = decodeText(files.read(configFile))
  const top = toTop(guestOf(root))
  const writes = passedOn(files)
  const notes: string[] = []
  if (!hasOwnPages(files))
    writes[configFile] = editedFile(files, configFile, '', source => withModule(source, configFile))

  const articles = registryFile('articles')
  const [blog, ...others] = withWrites(files, writes).has(articles) ? [] : contentFolders(files)
  if (blog) {
    const folder = `fromFolder(${stringLiteral(`~~/${blog.path}`)}, { nuxtContent: true })`
    writes[articles] = `import { fromFolder } from 'pushpost/registry'\n\nexport const articles = { ...${folder} }\n`
  }
  for (const { path } of others)
    notes.push(`${path} has dates too. To publish it as well, give it a section of its own.`)

  const ownDeploy = ownDeployOf(root, top)
  if (files.has(SITE_CONFIG)) {
    if (Object.values(wishes).some(Boolean))
      notes.push(`${SITE_CONFIG} exists, so the options were not used. Edit that file.`)
  } else {
    const stated = (...places: string[]): string | undefined =>
      places.map(place => statedIn(config, place)).find(value => typeof value === 'string')
    const slash = ['site.trailingSlash', 'router.options.trailingSlash'].some(place => statedIn(config, place) === true)
      ? '/'
      : ''
    const section = blog && { path: blog.listing, permalink: slash || blog.isMoved ? `:slug${slash}` : undefined }
    const url = wishes.url ?? addressOf(root, top, config)
    const name = wishes.name ?? stated('site.name', 'app.head.title')
    if (!name) notes.push(`The project does not say what the site is called. Feeds show the name in ${SITE_CONFIG}.`)
    writes[SITE_CONFIG] = settingsText({
      url: url ?? PLACEHOLDER_URL,
      name: name ?? (url ? new URL(url).host : basename(root)),
      description: stated('site.description'),
      language: stated('site.defaultLocale', 'app.head.htmlAttrs.lang'),
      host: ownDeploy ? undefined : wishes.host,
      sections: section && { articles: section },
    })
    if (ownDeploy)
      notes.push(
        `The site keeps its own deploy (${ownDeploy})${wishes.host ? ', so --host was not used' : ''}. Announce waits until each page is live.`,
      )
    else if (!wishes.host)
      notes.push(
        'No deploy was added, so yours stays, and Announce waits until each page is live. For ours, set host and run: npx pushpost upgrade',
      )
  }

  const adopted = withWrites(files, writes)
  const { changes, record } = await planUpgrade(engineRoot, root, adopted)
  for (const { action, path, text } of changes) {
    if (action === 'add' || path === 'package.json') writes[path] = text
    else notes.push(`${path} exists, and stays as it is. "npx pushpost upgrade" shows ours beside it.`)
  }
  if (!files.has(RECORD)) {
    const { files: hashes } = JSON.parse(record)
    writes[RECORD] =
      `${JSON.stringify({ version: 1, files: Object.fromEntries(Object.entries(hashes).filter(([path]) => path in writes)) }, null, 2)}\n`
  }

  const { site, entries, problems } = await loadCatalog({ files: adopted, now: new Date() })
  notes.unshift(
    entries.length
      ? `It has ${entries.length} published ${entries.length === 1 ? 'entry' : 'entries'}, such as ${entries[0]!.url}`
      : `No entries were found. Add them to ${articles}.`,
  )
  if (isPlaceholderUrl(site.url)) notes.push(`The site's address is not known. Set url in ${SITE_CONFIG}.`)
  if (problems.length) notes.push(`The build will say:\n${formatProblems(problems)}`)
  return { writes, notes }
}
