import { IANAZone } from 'luxon'
import { isWebUrl, language } from '../../../../1-read/catalog/values.ts'
import { astro } from './engines/astro.ts'
import { eleventy } from './engines/eleventy.ts'
import { gatsby, next } from './engines/coded-routes.ts'
import { hexo } from './engines/hexo.ts'
import { hugo } from './engines/hugo.ts'
import { jekyll } from './engines/jekyll.ts'
import { markdownFolder } from './engines/markdown-folder.ts'
import { nuxtContent } from './engines/nuxt-content.ts'
import { pelican } from './engines/pelican.ts'
import { zola } from './engines/zola.ts'
import { MARKDOWN } from './folders.ts'
import type { Source } from '../../1-open/source.ts'
import type { Blog } from '../../types.ts'

/** Jekyll comes late, because Hexo has its file names and the others may have a `_posts` folder. */
const ENGINES = [astro, nuxtContent, eleventy, gatsby, next, hexo, pelican, zola, hugo, jekyll, markdownFolder]

export function hasEngine(source: Source): boolean {
  return ENGINES.some(engine => engine !== markdownFolder && engine.read(source))
}

/**
 * Whether a folder is what an engine made, and not what it was made from. A built site may have a Markdown twin of each
 * page.
 */
export function isBuiltSite(source: Source): boolean {
  const pages = source.files.filter(file => /\.html?$/i.test(file))
  const texts = source.files.filter(
    file => MARKDOWN.test(file) && !['.html', '/index.html'].some(ending => source.has(file.replace(MARKDOWN, ending))),
  )
  const home = ['index.html', 'index.htm'].find(source.has)
  if (!home) return pages.length > 1 && texts.length < 2 && !hasEngine(source)
  return (
    pages.length > texts.length &&
    !/^\s*---/.test(source.text(home)) &&
    !source.files.some(file => /(?:^|\/)_posts\//.test(file))
  )
}

/** `zh_cn` as `zh-CN`. Undefined for what is no language. */
export function asLanguage(written: string | undefined): string | undefined {
  const tag = language.safeParse(written?.replaceAll('_', '-')).data
  return tag && Intl.getCanonicalLocales(tag)[0]
}

/** GitHub Pages needs no address in the settings: it is in `CNAME`, or it is the repository's name. */
function hostedUrl(source: Source): string | undefined {
  const host =
    ['CNAME', 'static/CNAME', 'public/CNAME', 'source/CNAME'].map(file => source.text(file).trim()).find(Boolean) ??
    /^[\w-]+\.github\.io$/i.exec(source.name)?.[0]
  return host && `https://${host.toLowerCase()}`
}

/** Finds the engine, and keeps only those of the blog's settings that are valid here. */
export function readBlog(source: Source): { engine: string; blog: Blog } {
  for (const { name, read } of ENGINES) {
    const blog = read(source)
    if (!blog) continue
    const { about } = blog
    const isReal = (url = ''): boolean =>
      isWebUrl(url) && !/^https?:\/\/(?:localhost|127\.|yoursite\.com)|[?#@]/.test(url)
    const hosted = hostedUrl(source)
    about.url = [about.url, hosted && hosted + (blog.subPath ?? '')].find(isReal)?.replace(/\/*$/, '/')
    about.language = asLanguage(about.language)
    about.timeZone = IANAZone.isValidZone(about.timeZone ?? '') ? about.timeZone : undefined
    return { engine: name, blog }
  }
  throw new Error('The last engine reads any folder.')
}
