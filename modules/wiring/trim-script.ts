import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'

/** Nuxt's plugins for moving between pages within the app. */
const FOR_NAVIGATION =
  /\/nuxt\/dist\/.*\/(?:island-link-navigation|deferred-prefetch|prefetch|navigation-repaint)\.client/

/** `keepalive` still makes `onActivated` run. An owner can ask for it in the settings, in a page or in `app.vue`. */
function mayKeepAlive({ options, apps: { default: app } }: Nuxt, engineRoot: string): boolean {
  const files = [app!.mainComponent, ...(app!.pages?.map(({ file }) => file) ?? [])]
  return !!options.app.keepalive || files.length > 2 || files.some(file => !file?.startsWith(`${engineRoot}/`))
}

/** Leaves out of the browser's script what a site does not use where each link loads a new page. */
export function wireTrimScript(nuxt: Nuxt, engineRoot: string): void {
  nuxt.hook('app:resolve', app => {
    app.plugins = app.plugins.filter(({ src }) => !FOR_NAVIGATION.test(src))
  })
  addVitePlugin(
    {
      name: 'pushpost:trim-script',
      apply: 'build',
      enforce: 'pre',
      // A built page keeps its own HTML when a script fails, so the browser never shows the error page.
      load: { filter: { id: /error-component\.mjs$/ }, order: 'pre', handler: () => 'export default () => null' },
      // Nuxt may wrap a page in these two, which would put them in the chunk that every view loads.
      transform: {
        filter: { id: /\/nuxt\/dist\/(?:app\/components|pages\/runtime)\/utils\.js$/ },
        handler(code) {
          const plain = code.replace(/\bh\(Transition,.*?children\)/, 'children.default?.()')
          return mayKeepAlive(nuxt, engineRoot) ? plain : plain.replace(/\bh\(KeepAlive,.*?children\)/, 'children')
        },
      },
      // Where Nuxt has a later version of this package, npm gives each part of Vue a copy.
      resolveId: {
        filter: { id: /^@vue\/shared$/ },
        async handler(id, importer) {
          return this.resolve(id, (await this.resolve('vue', `${engineRoot}/package.json`))?.id ?? importer)
        },
      },
    },
    { server: false },
  )
}
