import { posix } from 'node:path'
import type { NuxtPage } from 'nuxt/schema'

/** Every route with its whole path, and each of its aliases. */
export function routesOf(pages: NuxtPage[], parent = '/'): { path: string; aliases: string[]; file?: string }[] {
  return pages.flatMap(({ path, alias = [], file, children = [] }) => [
    { path: posix.resolve(parent, path), aliases: [alias].flat().map(other => posix.resolve(parent, other)), file },
    ...routesOf(children, posix.resolve(parent, path)),
  ])
}

/** A route of vue-router's as a pattern for a page's path. */
export function patternOf(route: string): RegExp {
  const parts = decodeURI(route)
    .split(/(:\w+(?:\(.*?\))?[*+?]?)/)
    .map((part, index) => {
      if (index % 2) return /[*+]$|\(\.\*\)/.test(part) ? '.*' : '[^/]*'
      return part.replace(/[.*+?^${}()|[\]]/g, '\\$&')
    })
  return new RegExp(`^${parts.join('')}/?$`)
}
