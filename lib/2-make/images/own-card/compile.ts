/** Makes a module of the owner's card, with no Nuxt, so that a rebuild and the dev server can draw with it too. */
/* eslint-disable no-restricted-imports -- the card is a Vue component */
import { createRequire } from 'node:module'
import { join, posix } from 'node:path'
import { build, type BuildFailure, type Loader, type Plugin } from 'esbuild'
import type { Component } from 'vue'
import { compileScript, compileStyle, compileTemplate, parse, type SFCDescriptor } from 'vue/compiler-sfc'
import { messageOf } from '../../../0-base/cli/errors.ts'
import { decodeText } from '../../../0-base/text/decode.ts'
import { hashOf } from '../../../0-base/text/hash.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { isProjectPath, projectPath, publicFile } from '../../../1-read/catalog/paths.ts'

export interface CompiledCard {
  component: Component
  /** Each `<style>`, and the file that it is in. */
  sheets: { file: string; css: string }[]
}

const NAMESPACE = 'card'
const LOADERS: Record<string, Loader> = { '.ts': 'ts', '.js': 'js', '.mjs': 'js', '.json': 'json' }

function scriptOf(descriptor: SFCDescriptor, id: string): string {
  const { script, scriptSetup, template, filename } = descriptor
  const own = script || scriptSetup ? compileScript(descriptor, { id, genDefaultAs: 'card' }) : undefined
  const { code, errors } = compileTemplate({
    id,
    filename,
    source: template?.content ?? '',
    compilerOptions: { bindingMetadata: own?.bindings, expressionPlugins: ['typescript'] },
  })
  if (errors.length) throw new Error(messageOf(errors[0]))
  const scope = descriptor.styles.some(({ scoped }) => scoped) ? `, __scopeId: 'data-v-${id}'` : ''
  return `${own?.content ?? 'const card = {}'}\n${code}\nexport default { ...card, render${scope} }`
}

function projectPlugin(files: ProjectFiles, sheets: CompiledCard['sheets']): Plugin {
  function loadComponent(file: string): string {
    const { descriptor, errors } = parse(decodeText(files.read(file)), { filename: file })
    if (errors.length) throw new Error(errors[0]!.message)
    const id = hashOf(file).slice(0, 8)
    for (const { content, scoped, lang = 'css' } of descriptor.styles) {
      if (lang !== 'css') throw new Error(`A card's style cannot be ${lang}. Write it as plain CSS`)
      sheets.push({ file, css: compileStyle({ source: content, filename: file, id, scoped }).code })
    }
    return scriptOf(descriptor, id)
  }

  return {
    name: NAMESPACE,
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path, importer, kind }) => {
        if (kind === 'entry-point') return { path, namespace: NAMESPACE }
        if (!isProjectPath(path) && !path.startsWith('/')) return { path, external: true }
        const wanted = path.startsWith('/') ? publicFile(path) : projectPath(path, importer)
        const found = ['', '.ts', '.js'].map(ending => wanted + ending).find(files.has)
        return found ? { path: found, namespace: NAMESPACE } : { errors: [{ text: `There is no ${wanted}` }] }
      })
      onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => {
        const loader = LOADERS[posix.extname(path)]
        if (path.endsWith('.vue')) return { contents: loadComponent(path), loader: 'ts' }
        if (path.endsWith('.css')) sheets.push({ file: path, css: decodeText(files.read(path)) })
        // Anything else is a picture, and stands for its path.
        return loader
          ? { contents: files.read(path), loader }
          : { contents: JSON.stringify(`~~/${path}`), loader: 'json' }
      })
    },
  }
}

export async function compileCard(files: ProjectFiles, file: string): Promise<CompiledCard> {
  const sheets: CompiledCard['sheets'] = []
  const { outputFiles } = await build({
    entryPoints: [file],
    plugins: [projectPlugin(files, sheets)],
    bundle: true,
    write: false,
    format: 'cjs',
    platform: 'node',
    tsconfigRaw: {},
    logLevel: 'silent',
  }).catch(({ errors }: BuildFailure) => {
    throw new Error(errors[0]!.text)
  })
  const ofSite = createRequire(join(files.root, 'package.json'))
  const require = (id: string): unknown => (id === 'vue' ? createRequire(import.meta.url) : ofSite)(id)
  const module = { exports: { default: {} } }
  new Function('module', 'require', outputFiles[0]!.text)(module, require)
  // esbuild loads files side by side, and the order of the sheets must not follow that.
  const inOrder = sheets.toSorted(
    (a, b) => Number(a.file === file) - Number(b.file === file) || a.file.localeCompare(b.file, 'en'),
  )
  return { component: module.exports.default, sheets: inOrder }
}
