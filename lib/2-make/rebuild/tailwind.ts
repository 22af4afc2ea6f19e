/**
 * Tailwind reads the texts for class names. So a rebuild has it make its style sheets again, and goes on
 * only if they come out as the bundler got them.
 */
import type * as Postcss from 'postcss'
import type * as Vite from 'vite'
import { hashOf } from '../../0-base/text/hash.ts'
import type { Settings } from './settings.ts'
import { importFromSite } from './site-package.ts'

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
  /** Its package as a PostCSS plugin, and the file of settings that `@nuxtjs/tailwindcss` wrote for it. */
  postcss?: { name: string; written?: { file: string; text: string } }
  /** Set where it is a Vite plugin. */
  vite?: { root: string; alias: Record<string, string> }
}

export const TAILWIND_FOR_POSTCSS = /^(?:@tailwindcss\/postcss|tailwindcss\d*)$/
export const TAILWIND_FOR_VITE = /^@tailwindcss\/vite:/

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

async function withPostcss(
  { name, written }: NonNullable<TailwindWork['postcss']>,
  settings: Settings,
  root: string,
): Promise<Make> {
  const { default: postcss } = await importFromSite<typeof Postcss>('postcss', root)
  const { default: tailwind } = await importFromSite<{ default: (options: unknown) => Postcss.Plugin }>(name, root)
  const processor = postcss([tailwind(written?.file ?? settings.postcss?.plugins?.[name])])
  return async ({ id, source }) => hashOfRules((await processor.process(source, { from: id })).root)
}

async function withVite(
  { root: viteRoot, alias }: NonNullable<TailwindWork['vite']>,
  settings: Settings,
  root: string,
): Promise<Make> {
  const vite = await importFromSite<typeof Vite>('vite', root)
  const isTailwind = (plugin: unknown): plugin is Vite.Plugin =>
    TAILWIND_FOR_VITE.test((plugin as Vite.Plugin | undefined)?.name ?? '')
  const own = settings.vite?.plugins?.flat(Infinity).filter(isTailwind) ?? []
  const plugins = own.length
    ? own
    : (await importFromSite<{ default: () => Vite.Plugin[] }>('@tailwindcss/vite', root)).default()
  return async ({ id, source }) => {
    let made = source
    // A build of this one style sheet, which ends as soon as Tailwind has had its turn.
    const oneSheet: Vite.Plugin = {
      name: 'pushpost:one-sheet',
      enforce: 'pre',
      resolveId: { order: 'pre', handler: asked => (asked === id ? id : undefined) },
      load: asked => (asked === id ? source : undefined),
      transform(code, asked) {
        if (asked !== id) return undefined
        made = code
        return ''
      },
    }
    await vite.build({
      configFile: false,
      envDir: false,
      publicDir: false,
      logLevel: 'silent',
      root: viteRoot,
      resolve: { alias },
      css: { postcss: {} },
      plugins: [plugins, oneSheet],
      build: { write: false, rolldownOptions: { input: id } },
    })
    return hashOf(made)
  }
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
