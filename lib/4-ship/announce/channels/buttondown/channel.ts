/**
 * A mail cannot be taken back. So it is made as a draft, the ledger gets the draft's id, and only that draft is ever
 * sent.
 */
import { anySet, apiAddress, required } from '../../../../0-base/cli/variables.ts'
import { hashOf } from '../../../../0-base/text/hash.ts'
import type { Account, Channel, Post, Posted, Surroundings } from '../channel.ts'
import { apiOf } from '../http/api.ts'
import { ChannelFailure } from '../http/failure.ts'
import { textToCome } from '../twin.ts'
import { fit, oneLine } from '../wording/fit.ts'
import { mailBody, withoutTemplateTags } from './mail.ts'

const API_VERSION = '2026-04-01'
const SENT = ['about_to_send', 'scheduled', 'in_flight', 'throttled', 'resending', 'sent']

interface Email {
  id: string
  status: string
  absolute_url?: string
  canonical_url?: string
  metadata?: { pushpost?: string }
}

const subjectOf = ({ entry }: Post): string => fit(oneLine(entry.title), 2000, withoutTemplateTags)
const shown = (post: Post, body: string): string => `Subject: ${subjectOf(post)}\n\n${body}`

function open(surroundings: Surroundings): Account {
  const { env } = surroundings
  const source = "a key from Buttondown's API › Keys that may write and send emails"
  const key = required(env, 'BUTTONDOWN_API_KEY', source)
  const emails = `${apiAddress(env, 'BUTTONDOWN_API_URL', 'https://api.buttondown.com').replace(/\/v1$/, '')}/v1/emails`
  const headers = { 'Authorization': `Token ${key}`, 'X-API-Version': API_VERSION }
  const wrongKey = `Set BUTTONDOWN_API_KEY to ${source}.`
  const api = apiOf(
    { label: 'Buttondown', secrets: [key], advice: { 401: wrongKey, 403: wrongKey }, refusals: [401, 403] },
    surroundings,
  )

  async function emailAt(url: string, json?: object, more: Record<string, string> = {}): Promise<Email> {
    const reply = await api.request<Email>(url, { headers: { ...headers, ...more }, json })
    if (reply.status === 404 && !json) return { id: '', status: 'deleted' }
    if (!reply.ok || !reply.body.id || !reply.body.status) throw api.failure(reply)
    return reply.body as Email
  }

  async function withSubject(subject: string): Promise<Email[]> {
    const reply = await api.request<{ results: Email[] }>(
      `${emails}?${new URLSearchParams({ subject, excluded_fields: 'body' })}`,
      { headers },
    )
    if (!reply.ok || !Array.isArray(reply.body.results)) throw api.failure(reply)
    return reply.body.results
  }

  /** One that is paused, deleted or has failed may have reached some subscribers. */
  function sent({ status, absolute_url: url }: Email): Posted {
    if (SENT.includes(status)) return { url: api.link(url) }
    const message = `Buttondown has not sent the mail whole: its status there is "${api.printable(status)}".`
    throw new ChannelFailure(message, { cannotTell: status !== 'draft' })
  }

  return {
    async post(post, { key: postKey, unconfirmedAttempt, replaces, begin, twin, widthOf }) {
      if (replaces) return { url: replaces, already: true }
      const tried = unconfirmedAttempt?.upload
        ? await emailAt(`${emails}/${encodeURIComponent(unconfirmedAttempt.upload)}`)
        : undefined
      if (tried && tried.status !== 'draft') return { ...sent(tried), already: true }

      const { entry, canonical = entry.url } = post
      const subject = subjectOf(post)
      // The ledger may have been lost, or the owner may have sent it by hand.
      const alike = tried ? [] : (await withSubject(subject)).filter(email => email.canonical_url === canonical)
      const earlier = alike.find(({ status }) => SENT.includes(status))
      if (earlier) return { ...sent(earlier), already: true }

      const body = await mailBody(await twin(), post, widthOf)
      const content = {
        subject,
        body,
        description: oneLine(entry.description),
        canonical_url: canonical,
        image: entry.image,
      }
      const draft =
        tried ??
        alike.find(({ status, metadata }) => status === 'draft' && metadata?.pushpost === postKey) ??
        // Without `status`, this request would send it.
        (await emailAt(
          emails,
          { ...content, status: 'draft', metadata: { pushpost: postKey } },
          {
            'X-Idempotency-Key': hashOf(entry.site, postKey, JSON.stringify(content)),
          },
        ))
      begin(draft.id)
      return sent(await emailAt(`${emails}/${encodeURIComponent(draft.id)}/publish`, content))
    },
    async check() {
      await withSubject('Pushpost')
      return 'The key is valid. Each new article goes to all subscribers.'
    },
  }
}

export const buttondown: Channel = {
  name: 'buttondown',
  label: 'Buttondown',
  variables: ['BUTTONDOWN_API_KEY', 'BUTTONDOWN_API_URL'],
  isOn: env => anySet(env, 'BUTTONDOWN_API_KEY'),
  takes: ({ entry }) => entry.type === 'articles',
  text: post => shown(post, textToCome(post)),
  wholeText: async (post, twin) => shown(post, await mailBody(twin, post)),
  canRepeat: () => true,
  open,
}
