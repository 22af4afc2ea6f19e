const SCHEMA = 'https://schema.org/'
/** Subdomains such as `pending` and `health-lifesci` were its extensions, and now lead to the same vocabulary. */
const SCHEMA_CONTEXT =
  /^https?:\/\/(?:[\w-]+\.)?schema\.org(?:\/(?:docs\/jsonldcontext\.json(?:ld)?|version\/[^/]+\/schemaorgcontext\.jsonld)?)?$/

/** What a block's `@context` says, as far as can be known without the network. */
export interface Context {
  vocab?: string
  base?: string
  /** Prefixes, aliases and single terms. `null` takes a term out. */
  terms: ReadonlyMap<string, string | null>
  /** Contexts given by a URL other than schema.org's. Any term may be defined there. */
  remote: string[]
}

export const NO_CONTEXT: Context = { terms: new Map(), remote: [] }

export function extendContext(outer: Context, declared: unknown): Context {
  if (declared === null) return NO_CONTEXT
  if (Array.isArray(declared)) return declared.reduce<Context>(extendContext, outer)
  if (typeof declared !== 'object') {
    return SCHEMA_CONTEXT.test(String(declared))
      ? {
          ...outer,
          vocab: SCHEMA,
          terms: new Map([...outer.terms, ['schema', SCHEMA], ['type', '@type'], ['id', '@id']]),
        }
      : { ...outer, remote: [...outer.remote, String(declared)] }
  }
  const context = '@import' in declared ? extendContext(outer, declared['@import']) : outer
  const terms = new Map(context.terms)
  let { vocab, base } = context
  for (const [term, definition] of Object.entries(declared)) {
    const iri: string | undefined = [definition, definition?.['@id']].find(value => typeof value === 'string')
    if (term === '@vocab') vocab = SCHEMA_CONTEXT.test(iri ?? '') ? SCHEMA : iri
    else if (term === '@base') base = iri
    else if (definition === null || definition['@reverse']) terms.set(term, null)
    else if (!term.startsWith('@') && iri !== undefined) terms.set(term, iri)
  }
  return { vocab, base, terms, remote: context.remote }
}

/** Expands `prefix:name`. Anything else comes back as it is. */
export function expandPrefix(context: Context, text: string): string {
  const colon = text.indexOf(':')
  const prefix = colon > 0 && context.terms.get(text.slice(0, colon))
  return prefix ? prefix + text.slice(colon + 1) : text
}

/** The keyword or IRI that a key or type stands for: `null` if the context takes it out, nothing if it doesn't say. */
export function expandTerm(context: Context, term: string): string | null | undefined {
  const meaning = context.terms.has(term) ? (context.terms.get(term) as string | null) : term
  if (meaning === null || meaning.startsWith('@')) return meaning
  if (meaning.includes(':')) return expandPrefix(context, meaning)
  return context.vocab === undefined ? undefined : context.vocab + meaning
}
