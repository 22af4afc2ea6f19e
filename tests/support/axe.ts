import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { AxeBuilder } from '@axe-core/playwright'

const besideBuilder = createRequire(createRequire(import.meta.url).resolve('@axe-core/playwright'))
const axeSource = readFileSync(besideBuilder.resolve('axe-core/axe.min.js'), 'utf8')

/**
 * What axe finds wrong with a page, or with the part that `selector` names, as "rule: element". Every default rule runs.
 * The minified source, no details of passes and no second tab make it about three times as quick. That tab serves only
 * frames of another origin, which no test loads.
 */
export async function axeViolations(page, selector = '') {
  const builder = new AxeBuilder({ page, axeSource }).options({ resultTypes: ['violations'] }).setLegacyMode()
  const { violations } = await (selector ? builder.include(selector) : builder).analyze()
  return violations.flatMap(({ id, nodes }) => nodes.map(node => `${id}: ${node.html}`))
}
