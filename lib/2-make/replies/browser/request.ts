const TIMEOUT_MS = 15_000

/**
 * As any visitor: with a login, Mastodon would give private replies too. Nothing is kept, so a deleted reply is gone.
 */
function request(url: string): Promise<Response> {
  return fetch(url, {
    credentials: 'omit',
    cache: 'no-store',
    referrerPolicy: 'no-referrer',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
}

function bodyOf<Body>(response: Response): Promise<Body> {
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`)
  return response.json()
}

export async function fetchJson<Body>(url: string): Promise<Body> {
  return bodyOf(await request(url))
}

/** Gives nothing where the server answers with one of `refusals`. A server that can't say is still a failure. */
export async function fetchJsonUnless<Body>(refusals: number[], url: string): Promise<Body | undefined> {
  const response = await request(url)
  return refusals.includes(response.status) ? undefined : bodyOf<Body>(response)
}
