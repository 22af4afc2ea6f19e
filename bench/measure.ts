import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { promisify } from 'node:util'

export interface Run {
  seconds: number
  /** The most that the command and all its child processes held at once. */
  megabytes: number
  stdout: string
}

const SAMPLE_MS = 250
export const QUIET = { NO_COLOR: '1', NUXT_TELEMETRY_DISABLED: '1', ASTRO_TELEMETRY_DISABLED: '1' }

async function treeMegabytes(root: number): Promise<number> {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss='])
  const rows = stdout
    .trim()
    .split('\n')
    .map(row => row.trim().split(/\s+/).map(Number) as [pid: number, parent: number, kilobytes: number])
  const tree = new Set([root])
  for (const member of tree) rows.filter(([, parent]) => parent === member).forEach(([pid]) => tree.add(pid))
  return rows.reduce((sum, [pid, , kilobytes]) => sum + (tree.has(pid) ? kilobytes : 0), 0) / 1024
}

/** Runs a command to its end, and throws with its output if it fails. */
export async function measure(
  cwd: string,
  [command, ...args]: string[],
  env: Record<string, string> = {},
): Promise<Run> {
  const started = performance.now()
  const child = spawn(command!, args, {
    cwd,
    env: { ...process.env, ...QUIET, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  let [stdout, stderr, megabytes] = ['', '', 0]
  child.stdout.on('data', chunk => (stdout += chunk))
  child.stderr.on('data', chunk => (stderr += chunk))
  const sampler = setInterval(
    () => void treeMegabytes(child.pid!).then(now => (megabytes = Math.max(megabytes, now))),
    SAMPLE_MS,
  )
  const [status] = await once(child, 'close').finally(() => clearInterval(sampler))
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed in ${cwd}:\n${(stdout + stderr).slice(-4000)}`)
  return { seconds: (performance.now() - started) / 1000, megabytes, stdout }
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!

/** The median time and the median memory of several runs. */
export async function medianOf(count: number, label: string, run: () => Promise<Run>): Promise<Run> {
  const runs: Run[] = []
  while (runs.length < count) {
    runs.push(await run())
    console.error(`${label}: ${runs.at(-1)!.seconds.toFixed(1)} s, ${runs.at(-1)!.megabytes.toFixed(0)} MB`)
  }
  return {
    ...runs[0]!,
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
  }
}
