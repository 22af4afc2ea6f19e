import type { Plan, Step } from './plan.ts'

const LISTED = 50

function pathsOf({ steps }: Plan, action: Step['action']): string[] {
  return steps.filter(step => step.action === action).map(step => step.path)
}

export function jsonReport(plan: Plan): string {
  return JSON.stringify(
    { uploaded: pathsOf(plan, 'upload'), deleted: pathsOf(plan, 'delete'), unchanged: plan.unchanged },
    null,
    2,
  )
}

export function summary(plan: Plan, dryRun: boolean): string {
  const [uploaded, deleted] = [pathsOf(plan, 'upload').length, pathsOf(plan, 'delete').length]
  const kept = plan.kept.length ? ` Replaced assets kept for open tabs: ${plan.kept.length}.` : ''
  return dryRun
    ? `Dry run: ${uploaded} to upload, ${deleted} to delete, ${plan.unchanged} unchanged.${kept}`
    : `Deployed: ${uploaded} uploaded, ${deleted} deleted, ${plan.unchanged} unchanged.${kept}`
}

/** A dry run lists every step; a real one only when they are few. */
export function textReport(plan: Plan, dryRun: boolean): string {
  const listed = dryRun || plan.steps.length <= LISTED ? plan.steps : []
  return [...listed.map(({ action, path }) => `  ${action}  ${path}`), summary(plan, dryRun)].join('\n')
}

/** For the job summary, where a page's title from another's server must stay text. */
export function asCodeBlock(text: string): string {
  return `\n${text.replace(/^/gm, '    ')}\n`
}
