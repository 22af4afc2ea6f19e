import type { Channel } from '../channels/channel.ts'
import { ONLY_A_SUMMARY, type Task } from '../pending/tasks.ts'
import { someOf } from '../reporting/outcome.ts'
import type { Run } from '../run.ts'
import { lookAtSite } from './live-version.ts'

/** The task, with what its live page says. That may take away the channels which get an article whole. */
export async function withPageFacts(run: Run, task: Task): Promise<Task> {
  const { image, words, isSummary } = await lookAtSite(run).factsOf(task.entry)
  const post = { ...task.post, entry: { ...task.post.entry, image }, card: words }
  // What an earlier run has opened stays due.
  const skipped = isSummary && !task.record ? task.takers.filter(channel => channel.wholeText) : []
  if (skipped.length) run.context.note(skippedText([task], skipped, ONLY_A_SUMMARY))
  const kept = (channels: Channel[]): Channel[] => channels.filter(channel => !skipped.includes(channel))
  return { ...task, post, takers: kept(task.takers), channels: kept(task.channels) }
}

export function skippedText(tasks: Task[], channels: Channel[], reason: string): string {
  const labels = channels.map(({ label }) => label).join(' and ')
  return `${someOf(tasks.map(({ entry }) => entry.key))}: skipped on ${labels}, because ${reason}.`
}
