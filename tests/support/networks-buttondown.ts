/** Buttondown's API, from its documentation. Whatever it leaves open is taken the way that could send a mail twice. */
import type { Reply } from './webhook.ts'

export const BUTTONDOWN_KEY = 'buttondown-api-key'

function checkContent({ subject, body, canonical_url: url }) {
  if (!subject || subject.length > 2000 || !URL.canParse(url))
    throw new Error('subject_invalid or canonical_url_invalid')
  if (body.startsWith('---')) throw new Error('body_contains_frontmatter')
  if (/\{[{%#]/.test(subject + body)) throw new Error('body_invalid: this would run as a template')
}

export function buttondown({ method, path, query, headers, json }, { posts, memory: { emails, answers }, now }): Reply {
  if (headers.authorization !== `Token ${BUTTONDOWN_KEY}`) return { status: 401, body: { detail: 'Invalid token.' } }
  if (headers['x-api-version'] !== '2026-04-01') throw new Error('The version is missing')
  const [, id, publishes] = /\/v1\/emails(?:\/(\w+)(\/publish)?)?$/.exec(path)!
  const email = emails.find(email => email.id === id)
  if (id && !email) return { status: 404, body: { detail: 'Not found.' } }
  if (method === 'GET')
    return { body: email ?? { results: emails.filter(({ subject }) => subject.includes(query.get('subject'))) } }

  function send(email) {
    posts.push({ url: email.canonical_url, subject: email.subject, body: email.body })
    return Object.assign(email, { status: 'about_to_send' })
  }
  checkContent({ ...email, ...json })
  if (publishes) return { body: send(Object.assign(email, json)) }

  const replayed = answers.get(headers['x-idempotency-key'])
  if (replayed && now - replayed.at < 3_600_000) return replayed.reply
  const made = {
    ...json,
    id: `em${emails.length + 1}`,
    absolute_url: `https://buttondown.example/owner/archive/${emails.length + 1}/`,
  }
  emails.push(made)
  const reply = { status: 201, body: { ...(made.status === 'draft' ? made : send(made)) } }
  answers.set(headers['x-idempotency-key'], { reply, at: now })
  return reply
}
