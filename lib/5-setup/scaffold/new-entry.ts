import { DateTime } from 'luxon'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { REGISTRY_FILES } from '../../1-read/catalog/paths.ts'
import { slugify, slugProblem } from '../../1-read/catalog/slugs.ts'
import type { Catalog, Section } from '../../1-read/catalog/types.ts'
import { line } from '../../1-read/catalog/values.ts'
import { OwnerError, UsageError } from '../../0-base/cli/errors.ts'
import { memberLiterals, stringLiteral } from './object-text.ts'
import { editedFile, type EntryLines, withEntries } from './registry-text.ts'

const FIRST_TEXT = 'Start with the point: what will the reader know or be able to do?\n\n## The first step\n\nThen show how.\n'

const FIRST_VIEW = `<script setup lang="ts">
import { ref } from 'vue'

// The page supplies the heading and the lead. This view also runs at build time, so use window only in onMounted.
const count = ref(0)
</script>

<template>
  <button class="primary" @click="count++">Pressed {{ count }} times</button>
</template>
`

export interface Draft {
  slug: string
  /** The new body or view. */
  file: string
  /** Contents by path, the registry last. */
  writes: Record<string, string>
}

function chooseSlug(type: Section, title: string, wanted: string | undefined): string {
  const slug = wanted ?? slugify(title)
  const problem = slugProblem(type, slug)
  if (problem && wanted !== undefined) throw new UsageError(`--slug: ${problem}`)
  return problem ? `my-${slug}` : slug
}

function fileFor(type: Section, slug: string): string {
  if (type === 'articles') return `app/content/articles/${slug}.md`
  // Nuxt makes an identifier of a component's file name.
  const name = slug.split(/[-_.]+/).map(word => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  return `app/components/${type}/${slug}/${/^[A-Z]\w*$/.test(name) ? name : 'MainView'}.vue`
}

export function draftEntry(catalog: Catalog, files: ProjectFiles, wish: { type: Section, title: string, slug?: string }, now: Date): Draft {
  const { type } = wish
  const { data: title } = line.safeParse(wish.title)
  if (!title) throw new UsageError('The title must be text, with no control characters.')
  const slug = chooseSlug(type, title, wish.slug)
  const registryFile = REGISTRY_FILES[type]
  const file = fileFor(type, slug)

  const owner = [...catalog.entries, ...catalog.unpublished].find(entry => entry.type === type && [entry.slug, ...entry.previousSlugs].includes(slug))?.key
    ?? catalog.invalidKeys.find(key => key === `${type}/${slug}`)
  if (owner) throw new OwnerError(`${registryFile}\n  The slug "${slug}" already belongs to ${owner}. Choose another title, or give --slug.`)
  if (files.has(file)) throw new OwnerError(`${file} already exists, and would be overwritten. Move it, choose another title, or give --slug.`)

  const path = file.replace('app/', '~/')
  const published = DateTime.fromJSDate(now, { zone: catalog.site.timeZone }).toISODate()
  const lines: EntryLines = quote => [
    ...memberLiterals({ title, description: `${title}: say in one sentence what it offers.`, published }, quote),
    type === 'articles' ? `body: ${stringLiteral(path, quote)}` : `component: () => import(${stringLiteral(path, quote)})`,
    'draft: true',
  ]
  const registry = editedFile(files, registryFile, `export const ${type} = {}\n`, source => withEntries(source, registryFile, type, [[slug, lines]]))
  return { slug, file, writes: { [file]: type === 'articles' ? FIRST_TEXT : FIRST_VIEW, [registryFile]: registry } }
}
