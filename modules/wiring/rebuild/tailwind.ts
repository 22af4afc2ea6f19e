/**
 * Notes what Tailwind is given and what it makes, with a plugin of ours before it and another after it. That stands for
 * the files that it reads.
 */
import { readFileSync } from 'node:fs'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { Plugin as PostcssPlugin, Result } from 'postcss'
import { hashOf } from '../../../lib/0-base/text/hash.ts'
import {
  hashOfRules,
  type Sheet,
  TAILWIND_FOR_POSTCSS,
  TAILWIND_FOR_VITE,
  type TailwindWork,
} from '../../../lib/2-make/rebuild/tailwind.ts'
import { extendPostcss } from '../add-plugins.ts'

const STYLE_SHEET = /\.css(?:$|\?)/

function addSheet({ sheets }: TailwindWork, sheet: Sheet): void {
  if (!sheets.some(({ source, result }) => source === sheet.source && result === sheet.result)) sheets.push(sheet)
}

function followPostcss(nuxt: Nuxt, work: TailwindWork): void {
  const given = new WeakMap<Result, { source: string; rules: string }>()
  const before: PostcssPlugin = {
    postcssPlugin: 'pushpost:before-tailwind',
    Once: (root, { result }) => void given.set(result, { source: root.toString(), rules: hashOfRules(root) }),
  }
  const after: PostcssPlugin = {
    postcssPlugin: 'pushpost:after-tailwind',
    Once(root, { result }) {
      const { source, rules } = given.get(result)!
      const made = hashOfRules(root)
      if (made !== rules) addSheet(work, { by: 'postcss', id: result.opts.from!, source, result: made })
    },
  }

  extendPostcss(nuxt, plugins => {
    const place = plugins.findIndex(plugin => TAILWIND_FOR_POSTCSS.test((plugin as PostcssPlugin).postcssPlugin))
    const settings = nuxt.options.postcss.plugins
    const name = Object.keys(settings).find(name => settings[name] && TAILWIND_FOR_POSTCSS.test(name))
    if (place < 0 || !name) return
    plugins.splice(place + 1, 0, after)
    plugins.splice(place, 0, before)
    const file = String(settings[name])
    const isWritten = file.startsWith(nuxt.options.buildDir)
    work.postcss = { name, written: isWritten ? { file, text: readFileSync(file, 'utf8') } : undefined }
  })
}

/** Tailwind's plugin is among those that run first, and the owner's settings put it ahead of any module's. */
function followVite(nuxt: Nuxt, work: TailwindWork): void {
  const given = new Map<string, string>()
  addVitePlugin([
    {
      name: 'pushpost:before-tailwind',
      apply: 'build',
      enforce: 'pre',
      configResolved({ plugins, root }) {
        if (plugins.some(({ name }) => TAILWIND_FOR_VITE.test(name))) work.vite = { root, alias: nuxt.options.alias }
      },
      transform: { order: 'pre', filter: { id: STYLE_SHEET }, handler: (code, id) => void given.set(id, code) },
    },
    {
      name: 'pushpost:after-tailwind',
      apply: 'build',
      enforce: 'pre',
      transform: {
        filter: { id: STYLE_SHEET },
        handler(code, id) {
          const source = given.get(id)!
          if (work.vite && code !== source) addSheet(work, { by: 'vite', id, source, result: hashOf(code) })
        },
      },
    },
  ])
}

/** Filled while the bundlers run. */
export function wireTailwind(nuxt: Nuxt): TailwindWork {
  const work: TailwindWork = { sheets: [] }
  followPostcss(nuxt, work)
  followVite(nuxt, work)
  return work
}
