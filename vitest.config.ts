import { availableParallelism } from 'node:os'
import { defineVitestProject } from '@nuxt/test-utils/config'
import { defineConfig } from 'vitest/config'

const MINUTE = 60_000
// Setting up the Nuxt project loads Nuxt, which a run of the other projects alone need not wait for.
const wantsNuxt = !process.argv.includes('--project') || process.argv.includes('nuxt')

export default defineConfig({
  test: {
    globalSetup: 'tests/support/scratch.ts',
    // The default leaves one core free, and so runs a single file at a time on two. Many tests mostly wait.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        test: {
          name: 'unit',
          include: ['tests/unit/**/*.test.ts', 'app/**/*.test.ts'],
          testTimeout: 2 * MINUTE,
          hookTimeout: 2 * MINUTE,
        },
      },
      {
        test: {
          name: 'site',
          include: ['tests/site/**/*.test.ts'],
          testTimeout: 10 * MINUTE,
          hookTimeout: 10 * MINUTE,
        },
      },
      {
        test: {
          name: 'system',
          include: ['tests/system/**/*.test.ts'],
          testTimeout: 10 * MINUTE,
          hookTimeout: 30 * MINUTE,
        },
      },
      {
        test: {
          name: 'release',
          include: ['tests/release/**/*.test.ts'],
          testTimeout: 10 * MINUTE,
          hookTimeout: 30 * MINUTE,
        },
      },
      ...(wantsNuxt
        ? [
            await defineVitestProject({
              test: {
                name: 'nuxt',
                environment: 'nuxt',
                include: ['tests/nuxt/**/*.test.ts'],
                hookTimeout: 3 * MINUTE,
              },
            }),
          ]
        : []),
    ],
  },
})
