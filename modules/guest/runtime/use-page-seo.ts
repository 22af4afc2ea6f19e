// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- an import cannot load a declaration
/// <reference path="./virtual.d.ts" />
import find from 'virtual:pushpost/facts'
import { shallowReactive, shallowRef } from 'vue'
import { createError, showError, useHead, useNuxtApp, useRuntimeConfig } from '#imports'
import type { EntryPage, Page } from '../../../lib/2-make/content/page-types.ts'
import { pathOfKey } from '../../../lib/2-make/pages/key.ts'
import type { Facts } from '../page-facts.ts'
import { factsFile } from './facts-file.ts'

/** The facts are there at once, unless the browser must fetch them. `await` it to be sure. */
export type AwaitablePage<Kind> = Kind & PromiseLike<Kind>

const notFound = (key: string): Error =>
  createError({ statusCode: 404, message: `No published entry has the key "${key}".`, fatal: true })

/** What a template may read while the facts are on their way. */
const blank = (): object => ({
  title: '',
  description: '',
  crumbs: [],
  related: [],
  entry: { tags: [], authors: [], seo: {} },
})

/**
 * Gives the page its whole head, JSON-LD included, and returns the facts that the head states.
 *
 * @param key `articles/cache-headers`, `home`, a section's name, or the page's path.
 */
export function usePageSeo(key: `${string}/${string}`): AwaitablePage<EntryPage>
export function usePageSeo(key: string): AwaitablePage<Page>
export function usePageSeo(key: string): AwaitablePage<Page> {
  const nuxtApp = useNuxtApp()
  const path = pathOfKey(decodeURI(key))
  const name = `pushpost:${path}`
  const stored = import.meta.server ? find(path) : undefined
  if (import.meta.server && !stored) throw notFound(key)
  if (stored) nuxtApp.payload.data[name] = { page: stored.page, head: stored.head }

  const known: Facts | undefined = nuxtApp.payload.data[name] ?? nuxtApp.static.data[name]
  const page = shallowReactive({ ...(known?.page ?? blank()) }) as Page
  const head = shallowRef(stored?.escapedHead ?? known?.head ?? {})
  // `%s` in a title is text.
  useHead(head, { processTemplateParams: false })

  async function fetchFacts(): Promise<Page> {
    const answer = await fetch(useRuntimeConfig().app.baseURL + factsFile(path).slice(1))
    const facts: Facts | undefined = await answer.json().catch(() => undefined)
    if (!facts?.page) showError(notFound(key))
    head.value = facts?.head ?? {}
    return Object.assign(page, facts?.page)
  }

  const loading = known ? Promise.resolve(page) : fetchFacts()
  const get = (target: Page, field: PropertyKey): unknown =>
    field === 'then' ? loading.then.bind(loading) : Reflect.get(target, field)
  return new Proxy(page, { get }) as AwaitablePage<Page>
}
