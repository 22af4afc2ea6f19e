/** GitHub's five alerts, `info` and `danger`, and `details`, which folds. */
export const CALLOUT_LABELS = {
  note: 'Note',
  info: 'Info',
  tip: 'Tip',
  important: 'Important',
  warning: 'Warning',
  caution: 'Caution',
  danger: 'Danger',
  details: 'Details',
}

export type CalloutKind = keyof typeof CALLOUT_LABELS

const OTHER_NAMES: Record<string, CalloutKind> = {
  abstract: 'note', summary: 'note', tldr: 'note', example: 'note', quote: 'note', question: 'note', faq: 'note', todo: 'note',
  default: 'note', primary: 'note', secondary: 'note', message: 'note', notice: 'note', callout: 'note',
  information: 'info',
  success: 'tip', hint: 'tip', check: 'tip', tips: 'tip',
  warn: 'warning', attention: 'warning', alert: 'warning',
  error: 'danger', failure: 'danger', bug: 'danger',
  spoiler: 'details', collapse: 'details',
}

/** The kind that a name stands for, in any of the usual vocabularies. */
export function calloutKind(name: string): CalloutKind | undefined {
  const word = name.toLowerCase()
  if (Object.hasOwn(CALLOUT_LABELS, word)) return word as CalloutKind
  return Object.hasOwn(OTHER_NAMES, word) ? OTHER_NAMES[word] : undefined
}
