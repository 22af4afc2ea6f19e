const QUIET_MS = 3000

/** Returns a function to call once per finished piece. It reports every few seconds, so short jobs stay silent. */
export function progress(
  label: string,
  total: number,
  log: (line: string) => void = line => process.stderr.write(`${line}\n`),
): () => void {
  let done = 0
  let reported: number | undefined
  return () => {
    done++
    reported ??= Date.now()
    if (Date.now() - reported < QUIET_MS) return
    reported = Date.now()
    log(`${label}: ${done} of ${total}`)
  }
}
