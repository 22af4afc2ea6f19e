import { diskFiles } from '../../lib/1-read/catalog/files.ts'
import { loadCatalog } from '../../lib/1-read/catalog/load.ts'
import { formatProblems } from '../../lib/1-read/catalog/problems.ts'
import { tempDir } from './run.ts'

export const NOW = new Date('2026-06-01T12:00:00Z')

/**
 * Loads a project of these files. `articles` is the text between a registry's braces, where `...ok` is a valid article.
 */
export async function catalogOf({ articles = '', tools = '', settings = '', files = {}, env = {} }) {
  const root = tempDir({
    'site.config.ts': `export default { url: 'https://example.com', name: 'Site', ${settings} }`,
    'utils/articlesRegistry.ts': `const ok = { title: 'Title', description: 'Lead.', published: '2026-03-20', body: '~/a.md' }\nexport const articles = {\n${articles}\n}`,
    'utils/toolRegistry.ts': `const ok = { title: 'Tool', description: 'Lead.', component: () => import('~/A.vue') }\nexport const tools = {\n${tools}\n}`,
    'app/a.md': 'Text.',
    'app/A.vue': '<template><p /></template>',
    ...files,
  })
  const catalog = await loadCatalog({ files: diskFiles(root), now: NOW, env })
  return { ...catalog, root, report: formatProblems(catalog.problems) }
}
