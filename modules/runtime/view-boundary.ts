import {
  type Component,
  createStaticVNode,
  defineComponent,
  getCurrentInstance,
  h,
  onErrorCaptured,
  onMounted,
  ref,
} from 'vue'

/**
 * Vue names the place of an error in development, and gives its number in production. After these, nothing is left to
 * show.
 */
const BREAKS_THE_VIEW = /setup function|render function|async component loader|component update|runtime-(?:0|1|13|15)$/

/**
 * The nodes that the server rendered for the view. `start` opens the boundary's fragment, and the notice's place comes
 * first.
 */
function prerenderedNodes(start: Node | undefined): Node[] {
  const nodes: Node[] = []
  let depth = 0
  for (let node = start?.nextSibling?.nextSibling; node; node = node.nextSibling) {
    if (node instanceof Comment) depth += node.data === '[' ? 1 : node.data === ']' ? -1 : 0
    if (depth < 0) break
    nodes.push(node)
  }
  return nodes
}

/** Their text stays, for readers and for crawlers. Their controls would do nothing, and say so. */
function withoutControls(nodes: Node[]): string {
  const copy = document.createElement('div')
  copy.append(...nodes.map(node => node.cloneNode(true)))
  for (const control of copy.querySelectorAll('button, input, select, textarea')) control.setAttribute('disabled', '')
  return copy.innerHTML
}

/** By Nuxt's convention, such a component never runs on the server. */
export function isClientOnly(file: string): boolean {
  return /\.client\.\w+$/.test(file)
}

/**
 * Keeps a view's errors from the page around it. `view` is undefined where its script could not be loaded.
 * One that `waitsForBrowser` is mounted once the page has hydrated, so its elements are there in its `onMounted`.
 */
export function viewBoundary(
  view: Component | undefined,
  notice: string,
  waitsForBrowser: boolean,
  idPrefix = 'view-',
): Component {
  return defineComponent(() => {
    // `useId` counts from here, so it gives the server's ids whether or not the page around the view hydrates.
    const { vnode } = Object.assign(getCurrentInstance()!, { ids: [idPrefix, 0, 0] })
    const prerendered = import.meta.client ? prerenderedNodes(vnode.el as Node | undefined) : []
    const html = import.meta.client ? withoutControls(prerendered) : ''
    const state = ref<'working' | 'troubled' | 'broken'>(view ? 'working' : 'broken')
    // Until then, the tree must be the one that the server rendered.
    const isMounted = ref(false)
    onMounted(() => (isMounted.value = true))
    if (import.meta.client) {
      onErrorCaptured((error, _component, place) => {
        console.error(error)
        // After an error in a click handler, the visitor's input is still there and the next click may work.
        if (state.value !== 'broken') state.value = BREAKS_THE_VIEW.test(place) ? 'broken' : 'troubled'
        return false
      })
    }

    return () => {
      if (waitsForBrowser && !isMounted.value) return [null, null]
      const shown = isMounted.value ? state.value : 'working'
      const content = view ? h(view) : createStaticVNode(html, prerendered.length)
      return [
        shown === 'working' ? null : h('p', { class: 'notice failure', role: 'alert' }, notice),
        shown === 'broken' ? h('div', { innerHTML: html }) : content,
      ]
    }
  })
}
