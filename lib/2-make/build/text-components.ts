/** What the texts may ask of the bundles. No text is parsed for it, so a rebuild stays quick. */
import { ownComponents } from '../../1-read/catalog/entry-text.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import { type Components, componentsNamedIn, type TextComponent } from '../../1-read/markdown/component-names.ts'

export interface TextComponents {
  namedIn: (source: string) => Components
  /** Their files, and those of them that may run in a browser. */
  files: string[]
  interactive: string[]
  /** The paths of the pages whose text names one. */
  paths: Set<string>
}

/** A page's Markdown. */
export interface PageText {
  path: string
  source: string
  vault?: string
}

/** `entries` are in this build, and `withheld` are not. */
export function textComponents(
  texts: PageText[],
  entries: Entry[],
  withheld: Entry[],
  files: ProjectFiles,
): TextComponents {
  const own = ownComponents(files)
  const views = new Map<string, TextComponent>([
    ...withheld.filter(entry => entry.application).map(({ key }) => [key, { file: '' }] as const),
    ...entries
      .filter(entry => entry.application && entry.component)
      .map(({ key, component, title, url }) => [key, { file: component!, link: { label: title, url } }] as const),
  ])
  const namedIn = (source: string): Components => componentsNamedIn(source, own, key => views.get(key))
  const [all, interactive, paths] = [new Set<string>(), new Set<string>(), new Set<string>()]
  for (const { path, source } of texts) {
    const named = Object.values(namedIn(source))
    const mayRun = source.includes('interactive') || named.some(({ file }) => file.endsWith('.client.vue'))
    if (named.length) paths.add(path)
    for (const { file } of named.filter(({ file }) => file)) {
      all.add(file)
      if (mayRun) interactive.add(file)
    }
  }
  // A note may embed one that has a component.
  if (texts.some(({ path, vault }) => vault && paths.has(path))) {
    for (const { path, source, vault } of texts) if (vault && source.includes('![')) paths.add(path)
  }
  return { namedIn, files: [...all], interactive: [...interactive], paths }
}
