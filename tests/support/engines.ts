/** Small sites, built by the real Hugo, Jekyll and Astro. Each has its engine's usual addresses and feed. */
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { installed } from './cached-install.ts'
import { findProgram } from './programs.ts'
import { run, tempDir } from './run.ts'

const ASTRO = '7.5.1'
export const installedAstro = () =>
  installed({ name: 'astro', version: ASTRO, packages: [`astro@${ASTRO}`, '@astrojs/rss@4.0.19'] })

const page = (title, text, url) =>
  `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${title}</title>
<meta property="og:image" content="${url}/card.png"></head><body><article><h1>${title}</h1>${text}</article></body></html>`

function postFiles(posts, pathOf, more = '') {
  const textOf = ({ title, date, text }) => `---\ntitle: ${JSON.stringify(title)}\ndate: ${date}\n${more}---\n${text}\n`
  return Object.fromEntries(posts.map(post => [pathOf(post), textOf(post)]))
}

async function build(files, command, args, before = _root => {}) {
  const root = tempDir(files)
  before(root)
  const { status, output } = await run(command, args, {
    cwd: root,
    env: { ASTRO_TELEMETRY_DISABLED: '1', LC_ALL: 'C.UTF-8' },
  })
  if (status !== 0) throw new Error(output)
  return root
}

async function hugo(posts, url) {
  const files = {
    'config.toml': `baseURL = "${url}/"\ntitle = "A blog"\nlanguageCode = "en-us"\n`,
    'layouts/_default/single.html': page('{{ .Title }}', '{{ .Content }}', url),
    ...postFiles(posts, ({ slug }) => `content/posts/${slug}.md`),
  }
  return { folder: join(await build(files, findProgram('hugo'), []), 'public'), feed: '/index.xml' }
}

async function jekyll(posts, url) {
  const files = {
    '_config.yml': `url: ${url}\ntitle: A blog\ntimezone: Asia/Tokyo\nplugins: [jekyll-feed]\n`,
    '_layouts/post.html': page('{{ page.title | escape }}', '{{ content }}', url),
    ...postFiles(posts, ({ slug, date }) => `_posts/${date.slice(0, 10)}-${slug}.md`, 'layout: post\n'),
  }
  return { folder: join(await build(files, findProgram('jekyll'), ['build']), '_site'), feed: '/feed.xml' }
}

async function astro(posts, url) {
  const packages = join(await installedAstro(), 'node_modules')
  const files = {
    'package.json': '{ "type": "module" }',
    'astro.config.mjs': `export default { site: '${url}', cacheDir: '.cache', vite: { cacheDir: '.cache/vite' } }`,
    'src/Post.astro': page('{Astro.props.frontmatter.title}', '<slot />', url),
    'src/pages/rss.xml.js': `import rss from '@astrojs/rss'
      const posts = Object.values(import.meta.glob('./notes/*.md', { eager: true }))
      const items = posts.map(({ url, frontmatter: { title, date } }) => ({ link: url, title, pubDate: date, description: 'About ' + title }))
      export const GET = ({ site }) => rss({ title: 'A blog', description: 'Notes', site, items })`,
    ...postFiles(posts, ({ slug }) => `src/pages/notes/${slug}.md`, 'layout: ../../Post.astro\n'),
  }
  const link = root => symlinkSync(packages, join(root, 'node_modules'), 'junction')
  const root = await build(files, process.execPath, [join(packages, '.bin/astro'), 'build'], link)
  return { folder: join(root, 'dist'), feed: '/rss.xml' }
}

export const ENGINES = { hugo, jekyll, astro }
