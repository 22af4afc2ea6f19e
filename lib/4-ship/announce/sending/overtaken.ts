import { changeTo } from '../pending/newer.ts'
import type { Task } from '../pending/tasks.ts'
import type { Run } from '../run.ts'

/**
 * Reports the tasks whose entry a newer commit has changed, and gives the others. Nothing is recorded of the former, so
 * they are as pending to the next run as they were to this one.
 */
export async function withoutOvertaken({ context, options, head, named }: Run, tasks: Task[]): Promise<Task[]> {
  const newer = tasks.length ? await head.newer() : undefined
  if (!newer) return tasks
  // No other run knows that the owner asked for it.
  const isAskedFor = options.force || named.length > 0
  return tasks.filter(({ entry, post: { entry: payload } }) => {
    const change = changeTo(entry, head, newer)
    if (!change) return true
    const why = `${newer.name} ${change}.`
    context.report(
      isAskedFor
        ? { payload, result: 'not tried', detail: `${why} Run this again at that commit.` }
        : { payload, result: 'left to a newer run', detail: `${why} A run at that commit posts what is pending.` },
    )
    return false
  })
}
