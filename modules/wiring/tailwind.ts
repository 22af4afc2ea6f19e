import { readFileSync } from 'node:fs'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { AcceptedPlugin, Plugin as PostcssPlugin } from 'postcss'
import type { Plugin } from 'vite'
import { hashOf } from '../../lib/0-base/text/hash.ts'
import type { Recorder } from '../../lib/2-make/rebuild/recorder.ts'
import {
  hashOfRules,
  type Sheet,
  TAILWIND_FOR_POSTCSS,
  TAILWIND_FOR_VITE,
  TAILWIND_TRANSFORM,
  type TailwindWork,
  type Transform,
} from '../../lib/2-make/rebuild/tailwind.ts'

type Wrapper = (
  transform: (context: object) => ReturnType<Transform>,
  context: object,
  code: string,
  id: string,
) => ReturnType<Transform>

const wrapped = new WeakSet<object>()

const canWrap = (plugin: Plugin): boolean => typeof plugin.transform === 'object'

/** Puts `wrapper` round the transform of the Vite plugin with this name, once. */
export function wrapTransform(plugins: readonly Plugin[], name: string, wrapper: Wrapper): void {
  for (const plugin of plugins.filter(plugin => plugin.name === name && canWrap(plugin))) {
    const hook = plugin.transform as unknown as { handler: Transform }
    const { handler } = hook
    if (wrapped.has(hook)) continue
    wrapped.add(hook)
    hook.handler = function (code, id, ...rest) {
      return wrapper(context => handler.call(context, code, id, ...rest), this, code, id)
    }
  }
}

/**
 * Notes what Tailwind is given and what it makes, in place of the files that it reads. Filled while the bundlers run.
 */
export function wireTailwind(nuxt: Nuxt, recorder: Recorder): TailwindWork {
  const work: TailwindWork = { sheets: [] }
  function add(sheet: Sheet): void {
    const isSame = ({ source, result }: Sheet): boolean => source === sheet.source && result === sheet.result
    if (!work.sheets.some(isSame)) work.sheets.push(sheet)
  }

  const watched = (tailwind: AcceptedPlugin): PostcssPlugin => ({
    postcssPlugin: 'pushpost:tailwind',
    async Once(root, { result, postcss }) {
      const [source, before] = [root.toString(), hashOfRules(root)]
      const done = await recorder.apart(() => postcss([tailwind]).process(root, result.opts).async())
      result.messages.push(...done.warnings())
      const after = hashOfRules(root)
      if (after !== before) add({ by: 'postcss', id: result.opts.from!, source, result: after })
    },
  })

  nuxt.hook('vite:extendConfig', ({ css }) => {
    const plugins = typeof css?.postcss === 'object' ? (css.postcss.plugins ?? []) : []
    const place = plugins.findIndex(plugin => TAILWIND_FOR_POSTCSS.test((plugin as PostcssPlugin).postcssPlugin))
    const [name, options] =
      Object.entries(nuxt.options.postcss.plugins).find(
        ([name, options]) => options && TAILWIND_FOR_POSTCSS.test(name),
      ) ?? []
    if (place < 0 || !name) return
    plugins[place] = watched(plugins[place]!)
    const file = String(options)
    work.postcss = {
      name,
      written: file.startsWith(nuxt.options.buildDir) ? { file, text: readFileSync(file, 'utf8') } : undefined,
    }
  })

  addVitePlugin({
    name: 'pushpost:tailwind',
    apply: 'build',
    configResolved({ plugins, root }) {
      const own = plugins.filter(({ name }) => TAILWIND_FOR_VITE.test(name))
      if (own.length && !own.some(plugin => plugin.name === TAILWIND_TRANSFORM && canWrap(plugin))) {
        work.doubt = 'a rebuild cannot follow this version of @tailwindcss/vite'
      }
      wrapTransform(plugins, TAILWIND_TRANSFORM, async (transform, context, source, id) => {
        const made = await recorder.apart(() => transform(context))
        work.vite = { root, alias: nuxt.options.alias }
        if (made) add({ by: 'vite', id, source, result: hashOf(made.code) })
        return made
      })
    },
  })
  return work
}
