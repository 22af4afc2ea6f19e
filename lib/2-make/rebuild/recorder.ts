import { AsyncLocalStorage } from 'node:async_hooks'
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Question } from './inputs.ts'

export interface Recorder {
  /** For what native code reads, which no JavaScript sees. */
  note: (question: Question, subject: string) => void
  /** Runs work whose reads are accounted for in another way, and all that it starts. */
  apart: <Value>(work: () => Value) => Value
  /** Gives what was asked. Paths are whole, with forward slashes. */
  stop: () => Map<Question, Set<string>>
}

/** Node's functions that read, each in its three forms. */
const READERS: Record<string, Question> = {
  readFile: 'contents',
  open: 'contents',
  createReadStream: 'contents',
  copyFile: 'contents',
  readdir: 'names',
  opendir: 'names',
  exists: 'presence',
  access: 'presence',
  stat: 'presence',
  lstat: 'presence',
}

export const withSlashes = (path: string): string => (process.platform === 'win32' ? path.replaceAll('\\', '/') : path)

/**
 * Code that goes through the whole environment, to copy it or to add `.env` to it, asks for nothing in particular.
 * So of the variables that are read at a stretch, only those count that are read more often than all the others.
 */
function variableCounter(
  env: NodeJS.ProcessEnv,
  onAsked: (name: string) => void,
): { count: (name: string) => void; flush: () => void } {
  const reads = new Map<string, number>()
  let present: string[] = []

  function flush(): void {
    // Nuxt passes over names that start with an underscore.
    const rounds = Math.min(...present.filter(name => !name.startsWith('_')).map(name => reads.get(name) ?? 0))
    for (const [name, times] of reads) if (times > rounds || !present.includes(name)) onAsked(name)
    reads.clear()
  }

  function count(name: string): void {
    if (!reads.size) {
      present = Object.keys(env)
      queueMicrotask(flush)
    }
    reads.set(name, (reads.get(name) ?? 0) + 1)
  }
  return { count, flush }
}

/** Notes each file, folder and variable that this process asks for from now on. */
export function startRecording(): Recorder {
  const asked = new Map<Question, Set<string>>()
  const isApart = new AsyncLocalStorage<true>()
  const restorers: (() => void)[] = []

  function note(question: Question, subject: string): void {
    const isPath = question !== 'variable' && question !== 'prefix'
    asked.set(question, (asked.get(question) ?? new Set()).add(isPath ? withSlashes(resolve(subject)) : subject))
  }

  function replace(owner: object, name: string, handler: ProxyHandler<() => unknown>): void {
    const original = Reflect.get(owner, name)
    if (!original) return
    Reflect.set(owner, name, new Proxy(original, handler))
    restorers.push(() => Reflect.set(owner, name, original))
  }

  for (const [name, question] of Object.entries(READERS)) {
    const apply: ProxyHandler<() => unknown>['apply'] = (read, self, args) => {
      const [target, options] = args
      const path = target instanceof URL && target.protocol === 'file:' ? fileURLToPath(target) : target
      if (restorers.length && typeof path === 'string' && !isApart.getStore())
        note(question === 'names' && options?.recursive ? 'tree' : question, path)
      return Reflect.apply(read, self, args)
    }
    replace(fs, name, { apply })
    replace(fs, `${name}Sync`, { apply })
    replace(fs.promises, name, { apply })
  }
  syncBuiltinESMExports()

  const variables = variableCounter(process.env, name => note('variable', name))
  replace(process, 'env', {
    get(env, name) {
      if (restorers.length && typeof name === 'string' && !isApart.getStore()) variables.count(name)
      return Reflect.get(env, name)
    },
    // The real one takes no assignment by way of another object.
    set: (env, name, value) => Reflect.set(env, name, value),
  })

  return {
    note,
    apart: work => isApart.run(true, work),
    stop() {
      variables.flush()
      for (const restore of restorers.splice(0)) restore()
      syncBuiltinESMExports()
      return asked
    },
  }
}
