/** GitHub's five alerts, `info` and `danger`, and `details`, which folds. */
export const CALLOUT_KINDS = ['note', 'info', 'tip', 'important', 'warning', 'caution', 'danger', 'details'] as const

export type CalloutKind = (typeof CALLOUT_KINDS)[number]

const OTHER_NAMES: Record<string, CalloutKind> = {
  abstract: 'note',
  summary: 'note',
  tldr: 'note',
  example: 'note',
  quote: 'note',
  question: 'note',
  faq: 'note',
  todo: 'note',
  default: 'note',
  primary: 'note',
  secondary: 'note',
  message: 'note',
  notice: 'note',
  callout: 'note',
  help: 'note',
  cite: 'note',
  information: 'info',
  success: 'tip',
  hint: 'tip',
  check: 'tip',
  tips: 'tip',
  done: 'tip',
  warn: 'warning',
  attention: 'warning',
  alert: 'warning',
  error: 'danger',
  failure: 'danger',
  bug: 'danger',
  fail: 'danger',
  missing: 'danger',
  spoiler: 'details',
  collapse: 'details',
}

/** The kind that a name stands for, in any of the usual vocabularies. */
export function calloutKind(name: string): CalloutKind | undefined {
  const word = name.toLowerCase()
  return Object.hasOwn(OTHER_NAMES, word) ? OTHER_NAMES[word] : CALLOUT_KINDS.find(kind => kind === word)
}
