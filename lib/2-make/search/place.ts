/** Keeps a search in the browser's history, so that a reload or the way back from a result shows it as it was left. */

export interface Place {
  /** How many results were shown. */
  count: number
  scrollY: number
  /** Which result had the focus, or -1. */
  focused: number
}

export function keptPlace(): Place | undefined {
  return history.state?.searchPlace
}

/** On a page that hydrates, the router has its own keys in the state. */
export function keepPlace(searchPlace: Place): void {
  history.replaceState({ ...history.state, searchPlace }, '')
}

/** The query is in the address, so a shared link has it too. */
export function keepInAddress(values: Record<string, string>): void {
  const address = new URL(location.href)
  for (const [name, value] of Object.entries(values)) {
    if (value) address.searchParams.set(name, value)
    else address.searchParams.delete(name)
  }
  history.replaceState(history.state, '', address)
}
