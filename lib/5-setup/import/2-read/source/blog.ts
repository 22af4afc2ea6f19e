import { IANAZone } from 'luxon'
import { isWebUrl, language } from '../../../../1-read/catalog/values.ts'
import { astro } from './engines/astro.ts'
import { eleventy } from './engines/eleventy.ts'
import { hexo } from './engines/hexo.ts'
import { hugo } from './engines/hugo.ts'
import { jekyll } from './engines/jekyll.ts'
import { markdownFolder } from './engines/markdown-folder.ts'
import { nuxtContent } from './engines/nuxt-content.ts'
import type { Source } from '../../1-open/source.ts'
import type { Blog } from '../../types.ts'

/** Jekyll comes late, because Hexo has its file names and the others may have a `_posts` folder. */
const ENGINES = [astro, nuxtContent, eleventy, hexo, hugo, jekyll, markdownFolder]

/** `zh_cn` as `zh-CN`. Undefined for what is no language. */
export function asLanguage(written: string | undefined): string | undefined {
  const tag = language.safeParse(written?.replaceAll('_', '-')).data
  return tag && Intl.getCanonicalLocales(tag)[0]
}

/** GitHub Pages needs no address in the settings: it is in `CNAME`, or it is the repository's name. */
function hostedUrl(source: Source): string | undefined {
  const host = ['CNAME', 'static/CNAME', 'public/CNAME', 'source/CNAME'].map(file => source.text(file).trim()).find(Boolean)
    ?? /^[\w-]+\.github\.io$/i.exec(source.name)?.[0]
  return host && `https://${host.toLowerCase()}`
}

/** Finds the engine, and keeps only those of the blog's settings that are valid here. */
export function readBlog(source: Source): { engine: string, blog: Blog } {
  for (const { name, read } of ENGINES) {
    const blog = read(source)
    if (!blog) continue
    const { about } = blog
    const isReal = (url = ''): boolean => isWebUrl(url) && !/^https?:\/\/(?:localhost|127\.|yoursite\.com)|[?#@]/.test(url)
    const hosted = hostedUrl(source)
    about.url = [about.url, hosted && hosted + (blog.subPath ?? '')].find(isReal)?.replace(/\/*$/, '/')
    about.language = asLanguage(about.language)
    about.timeZone = IANAZone.isValidZone(about.timeZone ?? '') ? about.timeZone : undefined
    return { engine: name, blog }
  }
  throw new Error('The last engine reads any folder.')
}
