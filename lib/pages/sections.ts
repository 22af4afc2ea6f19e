import type { Section } from '../catalog/types.ts'
import type { Link } from './types.ts'

export const HOME: Link = { label: 'Home', path: '/' }
export const SEARCH: Link = { label: 'Search', path: '/search/' }

export const SECTION_LINKS: Record<Section, Link> = {
  tools: { label: 'Tools', path: '/tools/' },
  articles: { label: 'Articles', path: '/articles/' },
  games: { label: 'Games', path: '/games/' },
}
