import type { Reporter, TestModule } from 'vitest/node'

/** A file that is quicker than this is only counted. */
const LISTED_FROM_MS = 3000

const seconds = (ms: number): string => `${Math.round(ms / 1000)} s`.padStart(7)

/** Ends a run of several files with the time of each, from loading it to its last hook, slowest first. */
export function fileTimes(): Reporter {
  const began = performance.now()
  const spans = new Map<string, { start: number; ms: number }>()
  return {
    onTestModuleQueued({ relativeModuleId }: TestModule) {
      spans.set(relativeModuleId, { start: performance.now() - began, ms: 0 })
    },
    onTestModuleEnd({ relativeModuleId }: TestModule) {
      const span = spans.get(relativeModuleId)
      if (span) span.ms = performance.now() - began - span.start
    },
    onTestRunEnd() {
      const files = [...spans].map(([file, span]) => ({ file, ...span })).sort((a, b) => b.ms - a.ms)
      spans.clear()
      if (files.length < 2) return
      const quick = files.filter(({ ms }) => ms < LISTED_FROM_MS)
      const lines = files
        .filter(({ ms }) => ms >= LISTED_FROM_MS)
        .map(({ file, start, ms }) => `${seconds(ms)} ${seconds(start)}  ${file}`)
      if (quick.length)
        lines.push(
          `${seconds(quick.reduce((sum, { ms }) => sum + ms, 0))} ${''.padStart(7)}  ${quick.length} quicker files`,
        )
      console.log(['   Took   Began  File', ...lines].join('\n'))
    },
  }
}
