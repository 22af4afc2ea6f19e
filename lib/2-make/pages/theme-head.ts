import type { Site } from '../../1-read/catalog/types.ts'
import { THEME_SCRIPT } from './inline-scripts.ts'

/** What the setting `theme` adds to every page's head, the 404's too. */
export function themeHead({ scheme, toggle }: Site['theme']): {
  htmlAttrs: { 'data-theme'?: string }
  script: Record<string, string>[]
} {
  return {
    htmlAttrs: scheme === 'auto' ? {} : { 'data-theme': scheme },
    // Before the style sheet, which a script would wait for.
    script: toggle ? [{ 'data-switch': 'theme', 'tagPriority': 'critical', 'innerHTML': THEME_SCRIPT }] : [],
  }
}
