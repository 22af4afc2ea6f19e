/** Says what a site serves in place of the build that was uploaded, and what to do about it. */
import { findOne, textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { BOT_CHECK, BOT_CHECK_FIX, isBotCheck } from '../../0-base/cli/bot-check.ts'
import type { Site } from '../../1-read/catalog/types.ts'
import { type Answer, type Reply, servedText } from './live-site.ts'
import { type Advice, platformOf } from './platforms.ts'

type Place = Pick<Site, 'host' | 'url'>

const OWN_SERVER: Advice = {
  login: 'Open the site to visitors. If it is meant to be private, remove this step from the workflow.',
  noHost: "Check the domain's DNS records.",
  older:
    'Check that SFTP_SERVER_DIR or FTP_SERVER_DIR is the folder that the server shows there, and that no ' +
    'cache keeps build-id.txt.',
}
const CHECK_URL = 'Check url in site.config.ts, and the variable NUXT_SITE_URL.'

interface PageFacts {
  title: string
  canonical?: string
  asksForLogin: boolean
}

/** Text from another's server, fit for one line of a log. */
function brief(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, 80)
}

function factsOf({ text }: Reply): PageFacts {
  const { children } = parseDocument(text)
  const titleElement = findOne(({ name }) => name === 'title', children)
  const title = brief(titleElement ? textContent(titleElement) : '')
  const canonical = findOne(({ name, attribs }) => name === 'link' && attribs.rel === 'canonical', children)?.attribs
    .href
  const hasPassword = !!findOne(
    ({ name, attribs }) => name === 'input' && attribs.type?.toLowerCase() === 'password',
    children,
  )
  return { title, canonical, asksForLogin: hasPassword || /\b(?:log|sign)[- ]?in\b|password.protect/i.test(title) }
}

function unreachable(site: Place, failure: string, advice: Advice): string {
  const { hostname } = new URL(site.url)
  if (/^(?:ENOTFOUND|EAI_)/.test(failure))
    return `There is no such host as ${hostname} (${failure}).\n${CHECK_URL} ${advice.noHost}`
  if (/CERT|TLS|SSL|SIGNATURE/.test(failure)) {
    return (
      `${hostname} has no valid certificate (${failure}).\nA host may need some hours to get one for a new domain. ` +
      'Run Deploy again then.'
    )
  }
  return (
    `The server at ${hostname} cannot be reached (${failure}).\n${CHECK_URL} Check that the server is up, and lets ` +
    `GitHub's runners in.`
  )
}

/** The evidence, if this is a login. */
function loginIn(reply: Reply): string | undefined {
  if (reply.redirect?.isLogin) return `it redirects to ${reply.redirect.to}`
  if (reply.status === 401) return 'it answers 401'
  return factsOf(reply).asksForLogin ? `at ${reply.url}` : undefined
}

/** `id` is the answer for the build's id, and `home` the one for the home page, which tells whose site this is. */
export function diagnose(site: Place, id: Answer, home: Answer): string {
  const advice = platformOf(site)?.advice ?? OWN_SERVER
  if ('failure' in id) return unreachable(site, id.failure, advice)

  const page = 'status' in home ? home : id
  const { title, canonical } = factsOf(page)
  const isOurs = page.status === 200 && canonical === site.url
  const isAnothers = page.status === 200 && !!canonical && !isOurs
  const servedId = /^[\w.-]+$/.exec(servedText(id)?.trim() ?? '')?.[0]
  const older = (evidence: string): string => `It serves an older build (${evidence}).\n${advice.older}`
  if (servedId && !isAnothers) return older(`id ${servedId.slice(0, 12)}`)

  if (isBotCheck(id.headers) || isBotCheck(page.headers))
    return `It ${BOT_CHECK}, which link previews may get too.\n${BOT_CHECK_FIX}`
  if (id.status >= 500 || id.status === 429)
    return `It answers with the error ${id.status}.\nSee the host's status and logs, then run Deploy again.`
  // A page of the owner's may well be about logins.
  const login = isOurs && id.status !== 401 && !id.redirect ? undefined : (loginIn(id) ?? loginIn(page))
  if (login) return `It shows a login page (${login}).\n${advice.login}`
  if (id.redirect)
    return `It redirects in a loop, through ${id.redirect.to}.\nCheck the redirect rules of the site and of its host.`
  if (isOurs) return older(`it has no id: ${id.url} answers ${id.status === 200 ? 'with something else' : id.status}`)
  if (page.status === 403)
    return `It refuses visitors (403), as a private site or an empty folder does.\n${advice.login} ${advice.older}`

  const evidence = [
    !page.url.startsWith(site.url) && `it redirects to ${page.url}`,
    page.status !== 200 && `the home page answers ${page.status}`,
    title && `its title is "${title}"`,
    canonical && `it gives its address as ${brief(canonical)}`,
  ]
    .filter(Boolean)
    .join(', ')
  const fix = platformOf(site)
    ? advice.noHost
    : "Check the domain's DNS records, and that SFTP_SERVER_DIR or FTP_SERVER_DIR is the folder that it shows."
  return (
    'It serves another ' +
    `site${page.status === 200 ? '' : ', or none'}${evidence && ` (${evidence})`}.\n${CHECK_URL} ${fix}`
  )
}
