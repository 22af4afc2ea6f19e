import { expect, test, vi } from 'vitest'
import { catalogOf } from '../../../support/catalog.ts'

const disk = vi.hoisted(() => ({ ignoresCase: false }))

// As on macOS and Windows: a name finds its file in any case, and a folder lists it as it was saved.
vi.mock('node:fs', async original => {
  const fs = await original<typeof import('node:fs')>()
  const stored = path =>
    path.split('/').reduce((folder, name) => {
      const names = fs.statSync(`${folder}/`, { throwIfNoEntry: false })?.isDirectory()
        ? fs.readdirSync(`${folder}/`)
        : []
      return `${folder}/${names.find(other => other.toLowerCase() === name.toLowerCase()) ?? name}`
    })
  const caseless = name => [name, (path, ...rest) => fs[name](disk.ignoresCase ? stored(path) : path, ...rest)]
  return { ...fs, ...Object.fromEntries(['statSync', 'readFileSync', 'readdirSync'].map(caseless)) }
})

test.each([
  ['a body', { articles: `a: { ...ok, body: '~/A.md' }` }, 'app/a.md'],
  ['a view', { tools: `a: { ...ok, component: () => import('~/a.vue') }` }, 'app/A.vue'],
  [
    'a cover',
    { articles: `a: { ...ok, image: { src: '~/photo.jpg', alt: 'A' } }`, files: { 'app/photo.JPG': '' } },
    'app/photo.JPG',
  ],
  [
    'a public picture',
    { articles: `a: { ...ok, image: { src: '/img/a.jpg', alt: 'A' } }`, files: { 'public/Img/a.jpg': '' } },
    'public/Img/a.jpg',
  ],
  [
    'an import',
    {
      files: { 'utils/gamesRegistry.ts': `export { games } from './more'`, 'utils/More.ts': 'export const games = {}' },
    },
    'utils/More.ts',
  ],
  ['a registry', { files: { 'utils/GamesRegistry.ts': 'export const games = {}' } }, 'utils/GamesRegistry.ts'],
])('%s in another case gets the same error on every system', async (_, project, found) => {
  const reports: string[] = []
  for (const ignoresCase of [false, true]) {
    disk.ignoresCase = ignoresCase
    reports.push(
      await catalogOf(project).then(
        ({ report }) => report,
        error => error.message,
      ),
    )
  }
  disk.ignoresCase = false
  expect(reports[0]).toContain(`There is ${found}, but upper and lower case must match`)
  expect(reports[1]).toBe(reports[0])
})
