declare module 'virtual:pushpost/facts' {
  /** By a key's usual path, or a page's own. In the browser it finds nothing. */
  export default function find(path: string): import('../page-facts.ts').StoredFacts | undefined
}

declare module 'virtual:pushpost/views' {
  const views: Record<string, () => Promise<import('vue').Component>>
  export default views
}
