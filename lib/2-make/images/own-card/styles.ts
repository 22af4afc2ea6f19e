/** The card's CSS: the fonts and pictures that it names, and what the renderer makes of each declaration. */
import type { Renderer } from '@takumi-rs/core'
import { type AtRule, parse } from 'postcss'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { isProjectPath, projectPath, publicFile } from '../../../1-read/catalog/paths.ts'
import { isAbsoluteUrl } from '../../../1-read/catalog/url.ts'
import { readOwnFont } from '../fonts.ts'
import type { NamedFont } from '../typesetter.ts'
import type { CompiledCard } from './compile.ts'

const URL_IN_STYLE = /\burl\(\s*(["']?)(.*?)\1\s*\)/g

export interface CardStyles {
  css: string
  fonts: NamedFont[]
  declarations: [property: string, value: string][]
}

/** An address as the card's renderer is given it: `~~/` and the project's file, where it names one. */
function located(address: string, from: string): string {
  if (isAbsoluteUrl(address) || address.startsWith('#')) return address
  if (address.startsWith('/')) return `~~/${publicFile(address)}`
  return `~~/${projectPath(isProjectPath(address) ? address : `./${address}`, from)}`
}

export function addressesInStyle(css: string): string[] {
  return Array.from(css.matchAll(URL_IN_STYLE), match => match[2]!)
}

function fontOf(rule: AtRule, file: string, files: ProjectFiles): NamedFont {
  const values: Record<string, string> = {}
  rule.walkDecls(({ prop, value }) => void (values[prop] = value))
  const [name = ''] = addressesInStyle(values.src ?? '')
  const path = located(name, file).slice('~~/'.length)
  const weight = values['font-weight'] === 'bold' ? 700 : Number(values['font-weight'])
  return {
    name,
    data: readOwnFont(files, files.has(path) ? `~~/${path}` : name, 'card'),
    family: values['font-family']?.replace(/["']/g, ''),
    weight: weight || undefined,
    style: values['font-style'],
  }
}

export function readStyles(sheets: CompiledCard['sheets'], files: ProjectFiles): CardStyles {
  const styles: CardStyles = { css: '', fonts: [], declarations: [] }
  for (const { file, css } of sheets) {
    const root = parse(css)
    root.walkAtRules('font-face', rule => {
      styles.fonts.push(fontOf(rule, file, files))
      rule.remove()
    })
    root.walkDecls(declaration => {
      const { prop, value } = declaration
      styles.declarations.push([prop, value])
      declaration.value = value.replace(
        URL_IN_STYLE,
        (_, _quote, address: string) => `url("${located(address, file)}")`,
      )
    })
    styles.css += root.toString()
  }
  return styles
}

/**
 * Gives a test of a declaration. The renderer passes over a property that it lacks, and refuses nonsense for one that
 * it has, so it can be asked.
 */
export function supportOf(renderer: Renderer): (property: string, value: string) => Promise<boolean> {
  const answers = new Map<string, Promise<boolean>>()
  function accepts(property: string, value: string): Promise<boolean> {
    const style = { [property.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())]: value }
    const key = `${property}:${value}`
    const ask = (): Promise<unknown> => renderer.measure({ type: 'container', style }, { width: 1, height: 1 })
    if (!answers.has(key))
      answers.set(
        key,
        ask().then(
          () => true,
          () => false,
        ),
      )
    return answers.get(key)!
  }
  return async (property, value) =>
    property.startsWith('--') || (!(await accepts(property, '@@')) && (await accepts(property, value)))
}
