/**
 * Calls `onFailure`, with its time, for each file under `folder` that the browser could not get.
 *
 * Pagefind goes on without a part of its index that does not load, and so finds too little or nothing. Only the
 * browser's own record of its requests shows that. The record may come a moment after the search has ended.
 */
export function watchForFailedFiles(folder: string, onFailure: (time: number) => void): void {
  const start = new URL(folder, location.href).href
  new PerformanceObserver(records => {
    for (const { name, responseStatus, responseEnd } of records.getEntries() as PerformanceResourceTiming[]) {
      // The status is 0 when no answer came, and undefined in a browser that does not tell.
      if (name.startsWith(start) && (responseStatus === 0 || responseStatus >= 400)) onFailure(responseEnd)
    }
  }).observe({ type: 'resource' })
}
