/**
 * Tailwind reads the texts for class names. So a rebuild has it make its style sheets again, and goes on
 * only if they come out as the bundler got them.
 */
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type * as Postcss from 'postcss'
import type * as Vite from 'vite'
import { hashOf } from '../../0-base/text/hash.ts'
import type { Settings } from './settings.ts'

/** A style sheet that Tailwind changed. */
export interface Sheet {
  by: 'postcss' | 'vite'
  id: string
  source: string
  /** A hash of what it became. */
  result: string
}

export interface TailwindWork {
  sheets: Sheet[]
  /** Why its work could not be followed, if so. */
  doubt?: string
  /** Its package as a PostCSS plugin, and the file of settings that `@nuxtjs/tailwindcss` wrote for it. */
  postcss?: { name: string; written?: { file: string; text: string } }
  vite?: { root: string; alias: Record<string, string> }
}

export const TAILWIND_FOR_POSTCSS = /^(?:@tailwindcss\/postcss|tailwindcss\d*)$/
export const TAILWIND_FOR_VITE = /^@tailwindcss\/vite:/
export const TAILWIND_TRANSFORM = '@tailwindcss/vite:generate:build'

export type Transform = (this: object, code: string, id: string) => Promise<{ code: string } | undefined>
type Make = (sheet: Sheet) => Promise<string>

/** Without the layout of its text, which a second parse does not keep. */
export function hashOfRules(root: Postcss.Root): string {
  const outline = (node: object): unknown[] => [
    ...['type', 'selector', 'name', 'params', 'prop', 'value', 'important', 'text'].map(
      key => Reflect.get(node, key) || '',
    ),
    Reflect.get(node, 'nodes')?.map(outline),
  ]
  return hashOf(JSON.stringify(outline(root)))
}

/** The copy that `from` would get: the site's own, or else the one that came with Nuxt. */
async function load<Module>(name: string, root: string): Promise<Module> {
  const nuxt = createRequire(import.meta.url).resolve('nuxt/package.json')
  const tailwindModule = join(root, 'node_modules/@nuxtjs/tailwindcss')
  return import(pathToFileURL(createRequire(nuxt).resolve(name, { paths: [root, tailwindModule, nuxt] })).href)
}

async function withPostcss(
  { name, written }: NonNullable<TailwindWork['postcss']>,
  settings: Settings,
  root: string,
): Promise<Make> {
  const { default: postcss } = await load<typeof Postcss>('postcss', root)
  const { default: tailwind } = await load<{ default: (options: unknown) => Postcss.Plugin }>(name, root)
  const processor = postcss([tailwind(written?.file ?? settings.postcss?.plugins?.[name])])
  return async ({ id, source }) => hashOfRules((await processor.process(source, { from: id })).root)
}

async function withVite(
  { root: viteRoot, alias }: NonNullable<TailwindWork['vite']>,
  settings: Settings,
  root: string,
): Promise<Make> {
  const vite = await load<typeof Vite>('vite', root)
  const isTailwind = (plugin: unknown): plugin is Vite.Plugin =>
    TAILWIND_FOR_VITE.test((plugin as Vite.Plugin | undefined)?.name ?? '')
  const own = settings.vite?.plugins?.flat(Infinity).filter(isTailwind) ?? []
  const plugins = own.length ? own : (await load<{ default: () => Vite.Plugin[] }>('@tailwindcss/vite', root)).default()
  await vite.resolveConfig(
    {
      configFile: false,
      envDir: false,
      root: viteRoot,
      resolve: { alias },
      css: { postcss: {} },
      logLevel: 'silent',
      plugins,
    },
    'build',
  )
  const { handler } = plugins.find(({ name }) => name === TAILWIND_TRANSFORM)!.transform as unknown as {
    handler: Transform
  }
  return async ({ id, source }) => hashOf((await handler.call({ addWatchFile() {} }, source, id))?.code ?? source)
}

/** The first style sheet that Tailwind would now make otherwise. */
export async function firstStaleSheet(
  { sheets, postcss, vite }: TailwindWork,
  settings: Settings,
  root: string,
): Promise<Sheet | undefined> {
  const makers: Partial<Record<Sheet['by'], Make>> = {}
  for (const sheet of sheets) {
    const make = (makers[sheet.by] ??= await (sheet.by === 'vite'
      ? withVite(vite!, settings, root)
      : withPostcss(postcss!, settings, root)))
    if ((await make(sheet)) !== sheet.result) return sheet
  }
  return undefined
}
