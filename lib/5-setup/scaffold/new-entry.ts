import { DateTime } from 'luxon'
import { OwnerError, UsageError } from '../../0-base/cli/errors.ts'
import { expandPattern } from '../../1-read/catalog/addresses.ts'
import { fileOfFields } from '../../1-read/catalog/entry-place.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { frontMatterOf } from '../../1-read/catalog/folder/write.ts'
import { inOtherCase } from '../../1-read/catalog/other-case.ts'
import { exportName, registryFile } from '../../1-read/catalog/paths.ts'
import { PLACEHOLDERS } from '../../1-read/catalog/placeholders.ts'
import { sectionOf } from '../../1-read/catalog/sections.ts'
import { slugify, slugProblem } from '../../1-read/catalog/slugs.ts'
import type { Catalog, EntryType, Section } from '../../1-read/catalog/types.ts'
import { line } from '../../1-read/catalog/values.ts'
import { memberLiterals, stringLiteral } from './object-text.ts'
import { editedFile, type EntryLines, withEntries } from './registry-text.ts'

const FIRST_TEXT = `${PLACEHOLDERS.opening}\n\n## The first step\n\nThen show how.\n`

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
  /** Its address. */
  path: string
  /** The new body or view. */
  file: string
  /** Where its fields are: the registry, or a file of the registry's folder. */
  fieldsFile: string
  /** Contents by path, the fields last. */
  writes: Record<string, string>
}

function chooseSlug(type: EntryType, title: string, wanted: string | undefined): string {
  const slug = wanted ?? slugify(title)
  const problem = slugProblem(type, slug)
  if (problem && wanted !== undefined) throw new UsageError(`--slug: ${problem}`)
  return problem ? `my-${slug}` : slug
}

function fileFor({ name: section, type }: Section, slug: string): string {
  if (type === 'articles') return `app/content/${section}/${slug}.md`
  // Nuxt makes an identifier of a component's file name.
  const name = slug
    .split(/[-_.]+/)
    .map(word => word.charAt(0).toUpperCase() + word.slice(1))
    .join('')
  return `app/components/${section}/${slug}/${/^[A-Z]\w*$/.test(name) ? name : 'MainView'}.vue`
}

export interface Wish {
  section: string
  title: string
  slug?: string
  /** The folder that the registry reads, if any. */
  folder?: string
}

function refuseTaken({ entries, unpublished, invalidKeys }: Catalog, section: string, slug: string): void {
  const owner = [...entries, ...unpublished].find(
    entry => entry.section === section && [entry.slug, ...entry.previousSlugs].includes(slug),
  )
  const key = owner?.key ?? invalidKeys.find(key => key === `${section}/${slug}`)
  const file = fileOfFields(owner ?? { section, slug })
  if (key)
    throw new OwnerError(
      `${file}\n  The slug "${slug}" already belongs to ${key}. Choose another title, or give --slug.`,
    )
}

/** One file where the registry reads a folder, and else an entry with its file. A tool or game gets a view too. */
export function draftEntry(catalog: Catalog, files: ProjectFiles, wish: Wish, now: Date): Draft {
  const { folder } = wish
  const section = sectionOf(catalog.site, wish.section)
  const { name, type } = section
  const { data: title } = line.safeParse(wish.title)
  if (!title) throw new UsageError('The title must be text, with no control characters.')
  const slug = chooseSlug(type, title, wish.slug)
  const ownFile = folder && `${folder}/${slug}.md`
  const file = ownFile && type === 'articles' ? ownFile : fileFor(section, slug)
  refuseTaken(catalog, name, slug)
  // On macOS and Windows, a name in another case is the same file.
  const existing = [file, ownFile].find(path => path && files.has(path)) ?? inOtherCase(files, file, ownFile ?? file)
  if (existing)
    throw new OwnerError(
      `${existing} already exists, and would be overwritten. Move it, choose another title, or give --slug.`,
    )

  const specifier = file.replace('app/', '~/')
  const published = DateTime.fromJSDate(now, { zone: catalog.site.timeZone }).toISODate()!
  const path = expandPattern(section.permalink, { slug, published })
  if (ownFile) {
    // Left empty, the description is the text's opening.
    const frontMatter = frontMatterOf({
      title,
      description: '',
      published,
      component: type === 'articles' ? undefined : specifier,
      draft: true,
    })
    const writes =
      type === 'articles' ? { [file]: `${frontMatter}\n${FIRST_TEXT}` } : { [file]: FIRST_VIEW, [ownFile]: frontMatter }
    return { slug, path, file, fieldsFile: ownFile, writes }
  }

  const lines: EntryLines = quote => [
    ...memberLiterals({ title, description: `${title}: ${PLACEHOLDERS.description}`, published }, quote),
    type === 'articles'
      ? `body: ${stringLiteral(specifier, quote)}`
      : `component: () => import(${stringLiteral(specifier, quote)})`,
    'draft: true',
  ]
  const fieldsFile = registryFile(name)
  const registry = editedFile(files, fieldsFile, `export const ${exportName(name)} = {}\n`, source =>
    withEntries(source, fieldsFile, exportName(name), [[slug, lines]]),
  )
  return {
    slug,
    path,
    file,
    fieldsFile,
    writes: { [file]: type === 'articles' ? FIRST_TEXT : FIRST_VIEW, [fieldsFile]: registry },
  }
}
