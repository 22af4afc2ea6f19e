import { check, type CheckResult } from '../cli/check.ts'
import { OwnerError } from '../cli/errors.ts'
import { findCommit, requireRepository } from './git.ts'
import { ledgerBranch } from './ledger-branch.ts'
import { entryCount } from './report.ts'
import { ask, explain, HOW_TO_SET_WEBHOOK, isTestUrl, TEST_URL_ADVICE, webhookFrom } from './webhook.ts'

const PING_TIMEOUT_MS = 15_000

/** Whether the webhook accepts the secret. The ping is a GET without a body, which n8n never hands to a workflow that listens for POST. */
export function checkWebhook(env: NodeJS.ProcessEnv): Promise<CheckResult> {
  return check(async () => {
    const webhook = webhookFrom(env)
    if (!webhook) throw new OwnerError(`There is no webhook yet, so announcing is a dry run. ${HOW_TO_SET_WEBHOOK}`)
    if (isTestUrl(webhook)) throw new OwnerError(TEST_URL_ADVICE)

    const answer = await ask(webhook, { method: 'GET' }, PING_TIMEOUT_MS)
    const { status, json } = answer
    if (json.pong === true && json.maintenance === true) {
      throw new OwnerError('The webhook accepts the secret, but n8n is in maintenance mode and posts nothing. Set "mode" to "production" in its Settings node.')
    }
    if (json.pong === true) return 'The webhook accepts the secret.'
    // n8n answers 404 both for an unknown path and for another method. Only the text tells them apart.
    const takesOnlyPosts = status === 405 || (status === 404 && /make a POST request/.test(String(json.message)))
    if (takesOnlyPosts || (status >= 200 && status < 300)) return 'The webhook is there, but its workflow answers no ping, so the secret was not checked.'
    throw new OwnerError(explain(webhook, answer))
  })
}

/** Whether the ledger can be read, and pushed from this clone. */
export function checkLedger(root: string): Promise<CheckResult> {
  return check(() => {
    requireRepository(root)
    const store = ledgerBranch(root)
    const ledger = store.read()
    if (findCommit(root, 'HEAD')) store.checkWritable()
    return ledger
      ? `The ledger (${store.place}) records ${entryCount(ledger.size)}.`
      : `There is no ledger yet. The first run with a webhook records a baseline in ${store.place}.`
  })
}
