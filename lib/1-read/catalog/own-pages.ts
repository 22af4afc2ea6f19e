import { decodeText } from '../../0-base/text/decode.ts'
import type { ProjectFiles } from './files.ts'

export const NUXT_CONFIGS = ['ts', 'js', 'mjs', 'mts'].map(ending => `nuxt.config.${ending}`)
const MODULE_LINE = /^(?!\s*(?:\/\/|\/?\*)).*["'`]pushpost\/module["'`]/m

/** Whether the site has `pushpost/module`. It is read from the text, since most commands run without Nuxt. */
export function hasOwnPages(files: ProjectFiles): boolean {
  const file = NUXT_CONFIGS.find(files.has)
  return !!file && MODULE_LINE.test(decodeText(files.read(file)))
}
