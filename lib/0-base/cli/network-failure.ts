import { messageOf } from './errors.ts'

/** Why a `fetch` threw. Its own message is only "fetch failed". */
export function networkFailure(error: unknown): string {
  const { name, cause } = error as { name?: string; cause?: { code?: string; message?: string } }
  return name === 'TimeoutError' ? 'no answer in time' : (cause?.code ?? cause?.message ?? messageOf(error))
}
