// A stand-in for Search Console and Google's token endpoint, which holds requests to the documented rules.
import { createVerify, generateKeyPairSync } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import type { searchconsole_v1 as Google } from '@googleapis/searchconsole'
import { onTestFinished } from 'vitest'

const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 })
export const PRIVATE_KEY = privateKey.export({ type: 'pkcs8', format: 'pem' }) as string
export const EMAIL = 'reader@kiln.iam.gserviceaccount.example'
export const TOKEN = 'ya29.secret-token'

export interface State {
  properties: string[]
  /** One row for each day, page and query. */
  searches?: { date: string; page: string; query: string; clicks: number; impressions: number; position: number }[]
  inspections?: Record<string, Google.Schema$UrlInspectionResult>
  sitemaps?: Google.Schema$WmxSitemap[]
  /** The most rows in one answer. */
  pageSize?: number
  /** Inspections left today. */
  quota?: number
  /** An answer to give in place of the usual one. */
  interrupt?: (path: string) => Answer | undefined
}

type Answer = [status: number, body: object, headers?: object]

export const refusal = (code: number, message: string, reason: string): Answer => [
  code,
  { error: { code, message, errors: [{ reason }] } },
]

function token(form: URLSearchParams, url: string): Answer {
  const [header, claims, signature] = form.get('assertion')!.split('.') as [string, string, string]
  const [{ alg }, { iss, scope, aud, iat, exp }] = [header, claims].map(part =>
    JSON.parse(Buffer.from(part, 'base64url').toString()),
  )
  const isValid =
    form.get('grant_type') === 'urn:ietf:params:oauth:grant-type:jwt-bearer' &&
    alg === 'RS256' &&
    iss === EMAIL &&
    aud === url &&
    scope === 'https://www.googleapis.com/auth/webmasters.readonly' &&
    exp - iat <= 3600 &&
    createVerify('RSA-SHA256').update(`${header}.${claims}`).verify(publicKey, signature, 'base64url')
  return isValid
    ? [200, { access_token: TOKEN, expires_in: 3599 }]
    : [400, { error: 'invalid_grant', error_description: 'Invalid JWT Signature.' }]
}

function analytics(
  { searches = [], pageSize = 25_000 }: State,
  query: Google.Schema$SearchAnalyticsQueryRequest,
): Answer {
  if (query.rowLimit! > 25_000 || ![query.startDate, query.endDate].every(date => /^\d{4}-\d\d-\d\d$/.test(date!)))
    return refusal(400, 'Bad request', 'invalid')
  const filters = query.dimensionFilterGroups?.flatMap(group => group.filters!) ?? []
  const matching = searches.filter(
    ({ date, page }) =>
      date >= query.startDate! && date <= query.endDate! && filters.every(filter => page.includes(filter.expression!)),
  )
  const all = [...Map.groupBy(matching, search => search[query.dimensions![0] as 'date'])].map(
    ([key, same]): Google.Schema$ApiDataRow => ({
      keys: [key],
      clicks: same.reduce((sum, { clicks }) => sum + clicks, 0),
      impressions: same.reduce((sum, { impressions }) => sum + impressions, 0),
      position: same[0]!.position,
    }),
  )
  const rows = all.slice(query.startRow ?? 0).slice(0, Math.min(pageSize, query.rowLimit ?? 1000))
  return [
    200,
    {
      responseAggregationType: 'byProperty',
      ...(rows.length && { rows }),
    } satisfies Google.Schema$SearchAnalyticsQueryResponse,
  ]
}

function api(state: State, route: string, body: string, inspected: string[]): Answer {
  if (route === 'GET /webmasters/v3/sites') {
    const siteEntry = state.properties.map(siteUrl => ({ siteUrl, permissionLevel: 'siteRestrictedUser' }))
    return [200, { ...(siteEntry.length && { siteEntry }) } satisfies Google.Schema$SitesListResponse]
  }
  const json = JSON.parse(body || '{}')
  const property = json.siteUrl ?? decodeURIComponent(route.split('/')[4]!)
  if (!state.properties.includes(property))
    return refusal(403, `User does not have sufficient permission for site '${property}'.`, 'forbidden')
  if (/^POST .*\/searchAnalytics\/query$/.test(route)) return analytics(state, json)
  if (/^GET .*\/sitemaps$/.test(route))
    return [200, { sitemap: state.sitemaps } satisfies Google.Schema$SitemapsListResponse]
  if (route !== 'POST /v1/urlInspection/index:inspect') return refusal(404, 'Not found', 'notFound')
  if (inspected.length >= (state.quota ?? 2000))
    return refusal(429, "Quota exceeded for quota metric 'Queries'.", 'rateLimitExceeded')
  inspected.push(json.inspectionUrl)
  return [
    200,
    { inspectionResult: state.inspections?.[json.inspectionUrl] } satisfies Google.Schema$InspectUrlIndexResponse,
  ]
}

export async function startSearchConsole(state: State) {
  const inspected: string[] = []
  const server = createServer(async (request, response) => {
    const body = await text(request)
    const answer = (): Answer => {
      if (request.url === '/token') return token(new URLSearchParams(body), `${origin}/token`)
      if (request.headers.authorization !== `Bearer ${TOKEN}`) return refusal(401, 'Invalid credentials', 'authError')
      return api(state, `${request.method} ${request.url}`, body, inspected)
    }
    const [status, json, headers] = state.interrupt?.(request.url!) ?? answer()
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(json))
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  const origin = `http://127.0.0.1:${(server.address() as { port: number }).port}`
  const account = {
    type: 'service_account',
    client_email: EMAIL,
    private_key: PRIVATE_KEY,
    token_uri: `${origin}/token`,
  }
  return {
    inspected,
    account,
    env: { GOOGLE_SERVICE_ACCOUNT: JSON.stringify(account, null, 2), SEARCH_CONSOLE_URL: origin },
  }
}
