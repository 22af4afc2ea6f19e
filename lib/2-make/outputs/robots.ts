import type { OutputFile } from '../files/output.ts'
import type { Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'

/**
 * User agents that gather text for language models or answer with it. Search engines' own crawlers are not among them.
 */
export const AI_CRAWLERS = [
  'Amazonbot',
  'Amzn-SearchBot',
  'Applebot-Extended',
  'Bytespider',
  'CCBot',
  'ChatGPT-User',
  'Claude-SearchBot',
  'Claude-User',
  'ClaudeBot',
  'cohere-ai',
  'Diffbot',
  'DuckAssistBot',
  'Google-CloudVertexBot',
  'Google-Extended',
  'GPTBot',
  'meta-externalagent',
  'meta-externalfetcher',
  'meta-webindexer',
  'MistralAI-User',
  'OAI-SearchBot',
  'Perplexity-User',
  'PerplexityBot',
]

function blocked(policy: Site['aiCrawlers']): string[] {
  if (typeof policy === 'string') return policy === 'block' ? AI_CRAWLERS : []
  if ('block' in policy) return policy.block
  const allowed = policy.allow.map(name => name.toLowerCase())
  return AI_CRAWLERS.filter(name => !allowed.includes(name.toLowerCase()))
}

export function robotsFile(site: Site): OutputFile {
  const groups = [
    ...blocked(site.aiCrawlers).map(name => `User-agent: ${name}\nDisallow: ${new URL(site.url).pathname}`),
    'User-agent: *\nAllow: /',
    `Sitemap: ${urlOf(site, '/sitemap.xml')}`,
  ]
  return { path: '/robots.txt', contents: `${groups.join('\n\n')}\n` }
}
