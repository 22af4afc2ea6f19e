// `pushpost/module`. Plain JavaScript, because Node strips no types under node_modules.
import { stripEngineTypes } from './bin/strip-types.mjs'

const FILE = './modules/guest/module.ts'

async function load() {
  if (stripEngineTypes()) return import(new URL(FILE, import.meta.url).href)
  const { createJiti } = await import('jiti')
  return createJiti(import.meta.url).import(FILE)
}

export default (await load()).default
