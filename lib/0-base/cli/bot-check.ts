/** Cloudflare's check for bots, which GitHub's runners meet where a visitor's browser does not. */

/** https://developers.cloudflare.com/cloudflare-challenges/challenge-types/challenge-pages/detect-response/ */
export function isBotCheck(headers: Headers): boolean {
  return headers.get('cf-mitigated') === 'challenge'
}

/** Completes "The site …". */
export const BOT_CHECK = "answers with Cloudflare's check for bots"

/** No rule can make an exception to Bot Fight Mode: https://developers.cloudflare.com/waf/custom-rules/skip/ */
export const BOT_CHECK_FIX =
  "Turn it off: in Cloudflare's dashboard, open the domain's Security > Settings, and turn off Bot Fight Mode. " +
  'No rule can exempt a request from it. If it is off already, Security > Analytics > Events names the rule or ' +
  'mode that stopped the request.'
