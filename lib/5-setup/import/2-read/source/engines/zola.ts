import { isPlainObject } from '../../../../../1-read/catalog/fields.ts'
import type { Source } from '../../../1-open/source.ts'
import type { Blog, Doc, Engine } from '../../../types.ts'
import { asPeople } from '../../plain.ts'
import { isFalse, isTrue, readSettingsFile, textAt, textsAt } from '../data.ts'
import { folderWith, guessPostFolders } from '../folders.ts'
import { asciiSlug, expandPermalink } from '../permalink.ts'

function read(source: Source): Blog | undefined {
  const root = folderWith(source, /^(?:config|zola)\.toml$/, 'content')
  const config = root === undefined ? {} : readSettingsFile(source, `${root}zola.toml`, `${root}config.toml`)
  if (!config.base_url) return undefined
  const content = `${root}content/`
  const slugOf = (name: string): string =>
    (textAt(config, 'slugify.paths') ?? 'on') === 'on' && /^[\p{sc=Latin}\P{L}]*$/u.test(name)
      ? asciiSlug(name.replace(/[\W_]+/g, ' '))
      : name

  function addresses(doc: Doc, pattern: string | undefined): string[] {
    const own = textAt(doc.data, 'path')
    if (own) return [`/${own}/`.replace(/\/{2,}/g, '/')]
    const sections = (doc.folder + doc.path).slice(content.length).split('/').slice(0, -1).join('/')
    return [
      expandPermalink((doc.isPost && pattern) || '/:sections/:slug/', doc, {
        sections,
        slug: slugOf(textAt(doc.data, 'slug') ?? doc.name),
      }),
    ]
  }

  const feeds = textsAt(config, 'feed_filenames', 'feed_filename')
  return {
    about: {
      url: textAt(config, 'base_url'),
      name: textAt(config, 'title'),
      description: textAt(config, 'description'),
      language: textAt(config, 'default_language'),
      author: asPeople([textAt(config, 'author')])[0]?.name,
    },
    postFolders: guessPostFolders(source, content),
    pageFolders: [content],
    staticFolders: [`${root}static/`],
    permalink: '/:sections/:slug/',
    feeds: isTrue(config.generate_feeds ?? config.generate_feed)
      ? (feeds.length ? feeds : ['atom.xml']).map(name => `/${name}`)
      : [],
    topicPath: (kind, name) => `/${kind}/${slugOf(name)}/`,
    syntaxes: ['zola'],
    variables: config,
    complete(doc) {
      if (isPlainObject(doc.data.extra)) doc.data = { ...doc.data.extra, ...doc.data }
      if (isFalse(doc.data.render)) doc.data.draft = 'Zola made no page of it'
    },
    addresses,
    rewrite: text => text.replace(/(?<=\]\(|^\[[^\]\n]+\]: *)@\//gm, `/${content}`),
  }
}

export const zola: Engine = { name: 'zola', read }
