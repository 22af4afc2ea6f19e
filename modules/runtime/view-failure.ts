/** What the build and the dev server say of a view that fails on the server. */
export function viewFailure(view: string, reason: string): string {
  return (
    `Rendering ${view} failed: ${reason}\n  ` +
    'A view first runs at build time, so use window, document and localStorage only in onMounted.'
  )
}
