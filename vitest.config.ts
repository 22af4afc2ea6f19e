import { availableParallelism } from 'node:os'
import { defineVitestProject } from '@nuxt/test-utils/config'
import { configDefaults, defineConfig } from 'vitest/config'
import { fileTimes } from './tests/support/file-times.ts'
import { SlowestFirst } from './tests/support/slowest-first.ts'

const MINUTE = 60_000
// Setting up the Nuxt project loads Nuxt, which a run of the other projects alone need not wait for.
const wantsNuxt = !process.argv.includes('--project') || process.argv.includes('nuxt')
/** A hook may install a server. A poll's default of one second is too short on a busy machine. */
const PATIENT = { testTimeout: 10 * MINUTE, hookTimeout: 30 * MINUTE, expect: { poll: { timeout: 30_000 } } }

export default defineConfig({
  test: {
    globalSetup: 'tests/support/scratch.ts',
    // The default leaves one core free, but at any moment some test is waiting for a server or a retry.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: SlowestFirst },
    reporters: [...configDefaults.reporters, fileTimes()],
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
          ...PATIENT,
        },
      },
      {
        test: {
          name: 'release',
          include: ['tests/release/**/*.test.ts'],
          ...PATIENT,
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
