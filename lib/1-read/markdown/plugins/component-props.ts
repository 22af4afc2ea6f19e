import { parse } from 'yaml'

export type Props = Record<string, unknown>

/** Braces whose values may hold braces, in quotes. */
export const BRACES = String.raw`\{(?:"[^"\n]*"|'[^'\n]*'|[^{}"'\n])*\}`
const PROP = /\s*(?:([#.])([\w-]+)|(:?)([a-z_][\w.-]*)(?:=(?:"([^"]*)"|'([^']*)'|([^\s"']+)))?)\s*/iy

/** As in Nuxt Content, `:count="3"` is JSON. */
function boundValue(name: string, written: string): unknown {
  try {
    return JSON.parse(written)
  } catch {
    throw new Error(`:${name} must be JSON, such as 3, true or ["a"]. For text, leave out the colon`)
  }
}

/** Reads `{#id .class name="text" :count="3" flag}`. Throws what is wrong. */
export function propsInBraces(braces = '{}'): Props {
  const text = braces.slice(1, -1).trim()
  const props: Props = {}
  for (PROP.lastIndex = 0; PROP.lastIndex < text.length;) {
    const rest = text.slice(PROP.lastIndex)
    const [whole, sign, word, isBound, name, ...values] = PROP.exec(text) ?? []
    const value = values.find(one => one !== undefined)
    if (!whole) throw new Error(`${rest} is no prop. Write name="value"`)
    if (sign === '#') props.id = word
    else if (sign) props.class = props.class ? `${props.class} ${word}` : word
    else props[name!] = value === undefined ? true : isBound ? boundValue(name!, value) : value
  }
  return props
}

/** Reads the YAML between two lines of `---` that may open a block. Throws what is wrong. */
export function propsInYaml(text: string): Props {
  const props: unknown = parse(text, { maxAliasCount: 0, prettyErrors: false }) ?? {}
  if (typeof props !== 'object' || Array.isArray(props)) throw new Error('its YAML must be lines of name: value')
  return props as Props
}
