import { createRequire } from 'node:module'
import type { Node } from '@takumi-rs/core'
import { fromHtml } from '@takumi-rs/helpers/html'
import { messageOf, OwnerError } from '../../../0-base/cli/errors.ts'
import { hashOf } from '../../../0-base/text/hash.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { projectPath, publicFile } from '../../../1-read/catalog/paths.ts'
import type { Shape } from '../../../1-read/catalog/picture-names.ts'
import type { Site } from '../../../1-read/catalog/types.ts'
import { cardFonts } from '../fonts.ts'
import { drawable, openTypesetter, type Typesetter } from '../typesetter.ts'
import { compileCard, type CompiledCard } from './compile.ts'
import { addressesInStyle, readStyles, supportOf } from './styles.ts'

/** What the owner's card is given, besides `width` and `height`. */
export interface CardProps {
  title: string
  description: string
  /** The category, or the kind of page. */
  label: string
  /** The site's name. */
  site: string
  author?: string
  /** The day, as the page shows it. */
  published?: string
}

export interface Drawing {
  /** All that its picture follows from. */
  inputs: (string | Uint8Array)[]
  /** `unsupported` are the styles that were left out, and `missing` the characters that no font has. */
  draw: () => Promise<{ png: Buffer; unsupported: string[]; missing: string[] }>
}

export type OwnCard = (props: CardProps, shape: Shape, lang: string) => Promise<Drawing>

const withDescendants = (node: Node): Node[] => [
  node,
  ...(node.type === 'container' ? (node.children ?? []).flatMap(withDescendants) : []),
]

function failureOf(file: string, error: unknown): OwnerError {
  if (error instanceof OwnerError) return error
  return new OwnerError(
    `${file}\n  The card cannot be drawn: ${messageOf(error).split('\n')[0]!.replace(/\.$/, '')}.\n  ` +
      'It is a plain Vue component that runs outside Nuxt, so it must import what it uses.',
  )
}

/** The same Vue as the card's own code gets, which `import` might not be. */
async function renderToHtml(component: CompiledCard['component'], props: Record<string, unknown>): Promise<string> {
  const require = createRequire(import.meta.url)
  const { createSSRApp }: typeof import('vue') = require('vue')
  const { renderToString }: typeof import('vue/server-renderer') = require('vue/server-renderer')
  // A prop that the card does not take would become an attribute of its root.
  const app = createSSRApp({ ...component, inheritAttrs: false }, props)
  const errors: unknown[] = []
  app.config.errorHandler = error => void errors.push(error)
  app.config.warnHandler = () => {}
  const html = await renderToString(app)
  if (errors.length) throw errors[0]
  return html
}

/** A build asks nothing of the network, so a picture must be a file of the project. */
function picturesOf(nodes: Node[], css: string, files: ProjectFiles): { src: string; data: Uint8Array }[] {
  const inline = nodes.flatMap(({ style = {} }) =>
    Object.values(style).flatMap(value => addressesInStyle(String(value))),
  )
  const sources = nodes.flatMap(node => (node.type === 'image' && typeof node.src === 'string' ? node.src : []))
  const named = [...sources, ...inline, ...addressesInStyle(css)].filter(src => !/^(?:data:|<|#)/.test(src))
  return [...new Set(named)].map(src => {
    const file = src.startsWith('/') ? publicFile(src) : projectPath(src, '.')
    if (!files.has(file)) throw new Error(`its picture ${src} is no file of the project. Save it under public/`)
    return { src, data: files.read(file) }
  })
}

async function openCard(site: Site, files: ProjectFiles): Promise<OwnCard> {
  const { component, sheets } = await compileCard(files, site.card!)
  const { css, fonts: named, declarations } = readStyles(sheets, files)
  const fonts = [...named, ...cardFonts(files, site.fonts, 'all')]
  const look = hashOf(css, JSON.stringify(named.map(font => ({ ...font, data: 0 }))), ...fonts.map(font => font.data))
  let opening: Promise<Typesetter & { supports: ReturnType<typeof supportOf> }> | undefined
  const open = (): NonNullable<typeof opening> =>
    (opening ??= openTypesetter(fonts).then(typesetter => ({
      ...typesetter,
      supports: supportOf(typesetter.renderer),
    })))

  return async (props, { width, height }, lang) => {
    const html = await renderToHtml(component, { ...props, width, height })
    const { node } = fromHtml(html)
    const nodes = withDescendants(node)
    const images = picturesOf(nodes, css, files)

    async function draw(): ReturnType<Drawing['draw']> {
      const typesetter = await open()
      const { renderer, fontFamilies, missingFrom, supports } = typesetter
      const unsupported: string[] = []
      for (const [property, value] of declarations) {
        if (!(await supports(property, value))) unsupported.push(`${property}: ${value}`)
      }
      for (const { style = {} } of nodes) {
        for (const [name, value] of Object.entries(style)) {
          const property = name.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`)
          if (await supports(property, String(value))) continue
          unsupported.push(`${property}: ${value}`)
          Reflect.deleteProperty(style, name)
        }
      }
      const texts = nodes.filter(one => one.type === 'text')
      const missing = missingFrom(texts.map(({ text }) => text).join(''))
      for (const one of texts.filter(({ text }) => missingFrom(text).length)) one.text = drawable(one.text, typesetter)
      // A network shows a see-through card on whatever colour it likes.
      const sheet: Node = {
        type: 'container',
        style: { width, height, display: 'grid', backgroundColor: '#fff' },
        children: [node],
      }
      const png = await renderer.render(sheet, { width, height, format: 'png', css: [css], images, fontFamilies, lang })
      return { png, unsupported, missing }
    }
    return { inputs: [look, html, `${width} ${height} ${lang}`, ...images.map(({ data }) => data)], draw }
  }
}

/** The owner's card. Whatever goes wrong with it is an error that names its file. */
export async function openOwnCard(site: Site, files: ProjectFiles): Promise<OwnCard> {
  const fail = (error: unknown): never => {
    throw failureOf(site.card!, error)
  }
  const card = await openCard(site, files).catch(fail)
  return async (...wanted) => {
    const { inputs, draw } = await card(...wanted).catch(fail)
    return { inputs, draw: () => draw().catch(fail) }
  }
}
