import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import MarkdownIt from 'markdown-it'
import { frontMatterOf } from '../lib/1-read/catalog/folder/write.ts'
import { writeFiles } from '../lib/5-setup/scaffold/write-files.ts'
import type { Article } from './articles.ts'
import { pictureFiles } from './pictures.ts'

export const bodyFile = (slug: string): string => `app/content/${slug}.md`

const FOLDER_REGISTRY =
  "import { fromFolder } from 'pushpost/registry'\nexport const articles = { ...fromFolder('~/content') }\n"

function registry(name: string, entries: [slug: string, fields: object, view?: string][]): string {
  const lines = entries.map(
    ([slug, fields, view]) =>
      `  '${slug}': ` +
      `${JSON.stringify(fields).replace(/}$/, view ? `,"component":() => import('${view.replace('app/', '~/')}')}` : '}')},\n`,
  )
  return `export const ${name} = {\n${lines.join('')}}\n`
}

function asOneFile({ slug, markdown, picture: _picture, ...fields }: Article): [string, string] {
  return [bodyFile(slug), frontMatterOf(fields) + markdown]
}

/** Replaces a site's entries with these articles and as many small tools. Every output is on. */
export function fillSite(
  root: string,
  articles: Article[],
  { vueBodies = false, asFiles = false, toolCount = 1 } = {},
): void {
  for (const folder of ['app', 'utils']) rmSync(join(root, folder), { recursive: true, force: true })
  const markdown = new MarkdownIt()
  const viewFile = (slug: string): string => `app/components/articles/${slug}.vue`
  const tools = Array.from({ length: toolCount }, (_, index) => ({
    slug: `tool-${index + 1}`,
    view: `app/components/tools/Tool${index + 1}.vue`,
  }))
  writeFiles(root, {
    'site.config.ts':
      "export default { url: 'https://example.com', name: 'Benchmark', articleBody: true, authors: { author: " +
      "{ name: 'An Author' } } }\n",
    'utils/articlesRegistry.ts': registry(
      'articles',
      articles.map(({ slug, markdown: _text, picture: _picture, ...fields }) =>
        vueBodies ? [slug, fields, viewFile(slug)] : [slug, { ...fields, body: bodyFile(slug).replace('app/', '~/') }],
      ),
    ),
    'utils/toolRegistry.ts': registry(
      'tools',
      tools.map(({ slug, view }) => [slug, { title: slug, description: `Counts for ${slug}.` }, view]),
    ),
    ...Object.fromEntries(
      articles.map(({ slug, markdown: text }) =>
        vueBodies
          ? [viewFile(slug), `<template><div>${markdown.render(text.replace(/^!\[.*$/m, ''))}</div></template>\n`]
          : [bodyFile(slug), text],
      ),
    ),
    ...(asFiles && { 'utils/articlesRegistry.ts': FOLDER_REGISTRY, ...Object.fromEntries(articles.map(asOneFile)) }),
    ...(vueBodies ? {} : pictureFiles(articles, 'app/content')),
    ...Object.fromEntries(
      tools.map(({ slug, view }) => [
        view,
        `<script setup>const count = ref(0)</script>\n<template><button @click="count++">code of ${slug} {{ ` +
          'count }}</button></template>\n',
      ]),
    ),
  })
}

/** As an owner does: one entry and its file, dated today so that it moves every listing. */
export function addArticle(root: string, article: Article): void {
  const { slug, markdown, picture: _picture, ...fields } = article
  const entry = {
    ...fields,
    published: new Date().toISOString().slice(0, 10),
    body: bodyFile(slug).replace('app/', '~/'),
  }
  const entries = readFileSync(join(root, 'utils/articlesRegistry.ts'), 'utf8').replace(
    '{\n',
    `{\n  '${slug}': ${JSON.stringify(entry)},\n`,
  )
  writeFiles(root, {
    'utils/articlesRegistry.ts': entries,
    [bodyFile(slug)]: markdown,
    ...pictureFiles([article], 'app/content'),
  })
}
