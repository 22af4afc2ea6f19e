import type { Span } from '../../../../1-read/markdown/types.ts'

/** A shortcode, a template's tag or a component, in any engine's syntax. */
export interface Tag extends Span {
  syntax: 'hugo' | 'liquid' | 'jsx' | 'mdc' | 'zola'
  /** In lower case. */
  name: string
  /** What an opening and its closing have in common. */
  pair: string
  role: 'opens' | 'closes' | 'alone'
  /** All that follows the name, and the same as values by place and by lower-case name. */
  words: string
  args: string[]
  named: Record<string, string>
  written: string
}

const BRACES = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`
const VALUE = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'|\x60[^\x60]*\x60|${BRACES}`
const ARGUMENT = new RegExp(String.raw`(?::?([a-z][\w-]*)\s?=\s?)?(${VALUE}|\S+)`, 'gi')

export function unquote(value: string): string {
  const inner = value.replace(/^\{\s*(?!\{)([^]*?)\s*\}$/, '$1')
  return /^"[^]*"$/.test(inner)
    ? inner.slice(1, -1).replace(/\\(["\\])/g, '$1')
    : inner.replace(/^(['`])([^]*)\1$/, '$2')
}

function tagOf(
  match: RegExpExecArray,
  text: string,
  syntax: Tag['syntax'],
  name: string,
  role: Tag['role'],
  [from, to]: [number, number] = [0, 0],
): Tag {
  const {
    index: start,
    0: { length },
  } = match
  // From the text itself, since code within the arguments is blanked.
  const words = text.slice(from, to).trim()
  const tag: Tag = {
    syntax,
    name: name.toLowerCase(),
    pair: name,
    role,
    words,
    args: [],
    named: {},
    start,
    end: start + length,
    written: text.slice(start, start + length),
  }
  // Liquid's own way to pass a value is `name: value`.
  const pairs = /^(?:include|render)$/.test(name)
    ? words.replace(new RegExp(`${VALUE}|(?<=\\s\\w+):\\s*`, 'g'), found => (found.startsWith(':') ? '=' : found))
    : words
  for (const [, key, value] of pairs.matchAll(ARGUMENT)) {
    if (key) tag.named[key.toLowerCase()] = unquote(value!.replace(/,$/, ''))
    else if (value !== ',') tag.args.push(unquote(value!.replace(/,$/, '')))
  }
  return tag
}

/** Each finder takes a text, and the same with its code blanked. */
type Finder = (text: string, prose: string) => Tag[]

const hugoTags: Finder = (text, prose) =>
  [
    ...prose.matchAll(
      /\{\{[<%]-?\s*(\/)?\s*([a-z][\w./-]*)((?:"(?:[^"\\\n]|\\.)*"|(?!\{\{[<%])[^])*?)(\/)?\s*-?[>%]\}\}/dgi,
    ),
  ].map(match =>
    tagOf(match, text, 'hugo', match[2]!, match[1] ? 'closes' : match[4] ? 'alone' : 'opens', match.indices![3]),
  )

/** `{{ value }}` is the tag named `{{`. */
const liquidTags: Finder = (text, prose) =>
  [
    ...prose.matchAll(
      /\{%-?\s*(end)?([a-z][\w-]*)((?:(?!\{%|\n\n)[^])*?)-?%\}|\{\{-?(?![<%{])((?:(?!\{\{).)+?)-?\}\}/dgi,
    ),
  ].map(match =>
    match[2]
      ? tagOf(match, text, 'liquid', match[2], match[1] ? 'closes' : 'opens', match.indices![3])
      : tagOf(match, text, 'liquid', '{{', 'alone', match.indices![4]),
  )

/** Zola's are `{{ name(a=1) }}`, and `{% name(a=1) %}` up to `{% end %}`. */
const zolaTags: Finder = (text, prose) =>
  [...prose.matchAll(/\{([{%])-?\s*(?:end|([a-z]\w*)\(((?:"[^"]*"|[^"])*?)\))\s*-?[%}]\}/dgi)].map(match => {
    const role = !match[2] ? 'closes' : match[1] === '%' ? 'opens' : 'alone'
    return { ...tagOf(match, text, 'zola', match[2] ?? '', role, match.indices![3]), pair: '' }
  })

function elementTags(name: string): Finder {
  const pattern = new RegExp(
    String.raw`<(\/)?(${name})((?:\s+(?:[:@]?[\w:.-]+(?:=(?:${VALUE}))?|${BRACES}))*)\s*(\/)?>`,
    'dg',
  )
  return (text, prose) =>
    [...prose.matchAll(pattern)].map(match =>
      tagOf(match, text, 'jsx', match[2]!, match[1] ? 'closes' : match[4] ? 'alone' : 'opens', match.indices![3]),
    )
}

const jsxTags = elementTags(String.raw`[A-Z][\w.]*`)
/** Vue also takes `<NuxtImg>` as `<nuxt-img>`. */
const vueTags = elementTags(String.raw`[a-z]+(?:-[a-z\d]+)+`)

/** A closing line has no name, so a pair has the same number of colons. The text in `[ ]` is the argument `label`. */
function colonTags(pattern: RegExp, roleOf: (match: RegExpExecArray) => Tag['role']): Finder {
  return (text, prose) =>
    [...prose.matchAll(pattern)].map(match => {
      const tag = tagOf(match, text, 'mdc', match[2] ?? '', roleOf(match), match.indices![4])
      return {
        ...tag,
        pair: match[1]!,
        named: match[3] ? { label: text.slice(...match.indices![3]!), ...tag.named } : tag.named,
      }
    })
}

const NAME_AND_PROPS = String.raw`([a-z][\w-]*)(?:\[([^\]\n]*)\])?(?:\{([^\n]*?)\})?`
const blockComponents = colonTags(
  new RegExp(String.raw`(?<=^[ \t]*)(:{2,})(?: ?${NAME_AND_PROPS})?[ \t]*$`, 'dgim'),
  match => (match[2] ? 'opens' : 'closes'),
)
const inlineComponents = colonTags(
  new RegExp(String.raw`(?<=^|\s)(:)(?=[a-z][\w-]*[[{])${NAME_AND_PROPS}`, 'dgim'),
  () => 'alone',
)
const leafDirectives = colonTags(
  new RegExp(String.raw`(?<=^[ \t]*)(::)${NAME_AND_PROPS}[ \t]*$`, 'dgim'),
  () => 'alone',
)

export const FINDERS = {
  hugo: [hugoTags],
  liquid: [liquidTags],
  directives: [leafDirectives],
  components: [blockComponents, inlineComponents, jsxTags, vueTags],
  zola: [zolaTags],
  jsx: [jsxTags],
} satisfies Record<string, Finder[]>

export type Syntax = keyof typeof FINDERS
