import { expect, it } from 'vitest'
import { diskFiles } from '../../../lib/1-read/catalog/files.ts'
import { secondCalls, secondHead } from '../../../modules/guest/second-head.ts'
import { tempDir } from '../../support/run.ts'

const HEAD: any = {
  meta: [{ property: 'og:image', content: 'https://example.com/card.png' }],
  link: [{ rel: 'canonical', href: 'https://example.com/a/' }],
}
const OURS =
  '<script type="application/ld+json" id="pushpost-graph"></script><link rel="canonical" href="https://example.com/a/">'

it('says which of our tags Nuxt SEO writes too, and how to stop it', () => {
  const theirs = '<script type="application/ld+json"></script><meta property="og:image" content="/og.png">'
  const [{ message }] = secondHead('/a/', OURS + theirs, HEAD, ['nuxt-schema-org', 'nuxt-og-image'])
  expect(message).toMatch(/writes og:image, JSON-LD.*schemaOrg: \{ enabled: false \} and ogImage: \{ enabled: false \}/)
  expect([secondHead('/a/', OURS, HEAD, []), secondHead('/a/', theirs, HEAD, [])]).toEqual([[], []])
})

it('names a page that calls usePageSeo and useSeoMeta', () => {
  const root = tempDir({
    'pages/both.vue': '<script setup>usePageSeo("home"); useSeoMeta({ title: "A" })</script>',
    'pages/theirs.vue': '<script setup>useSeoMeta({ title: "A" })</script>',
  })
  expect(secondCalls(diskFiles(root))).toMatchObject([
    { file: 'pages/both.vue', message: expect.stringContaining('useSeoMeta') },
  ])
})
