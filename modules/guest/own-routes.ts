import type { Nitro } from 'nitropack'

/** Whether the site's server has a route or a rule for exactly this path. */
export function hasRoute({ options, scannedHandlers }: Nitro, path: string): boolean {
  const handlers = [...scannedHandlers, ...options.handlers]
  const rule = options.routeRules[path]
  return handlers.some(({ route, middleware }) => route === path && !middleware) || !!(rule?.redirect ?? rule?.proxy)
}
