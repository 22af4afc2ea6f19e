import { anySet } from '../../../../0-base/cli/variables.ts'
import { tidOf } from '../../../../1-read/catalog/atproto.ts'
import { DAY_MS } from '../../context.ts'
import type { Account, Channel, Post, Surroundings } from '../channel.ts'
import { length, POSTS, recordOf, text } from './post.ts'
import { loginOf } from './repository.ts'
import { standardSite } from './standard-site.ts'

const EARLIEST_KEY = Date.UTC(2024, 0, 1)

/**
 * A moment in the day before the entry's date, so that every run arrives at the same key and no server sees a time in
 * the future.
 */
function keyFor({ entry, published }: Post, seed: string): string {
  return tidOf(`${entry.site}\n${seed}`, Math.max(published ? Date.parse(published) : 0, EARLIEST_KEY), DAY_MS)
}

function open(surroundings: Surroundings): Account {
  const { clock, site } = surroundings
  const login = loginOf(surroundings)
  const records = site?.atproto && standardSite(surroundings, site, login)

  return {
    async post(post, { key, begin, card }) {
      const { api, did, put, upload } = await login()
      const refs = await records?.refsFor(`${post.entry.section}/${post.entry.slug}`, card)
      const picture = await card()
      const record = recordOf(post, picture && (await upload(picture)), refs, clock.now())
      begin()
      const written = await put({ collection: POSTS, rkey: key }, record, null)
      return { url: api.link(`https://bsky.app/profile/${did}/post/${key}`), already: !written }
    },
    async check() {
      const { api, did, handle } = await login()
      const offer =
        'To list your articles on standard.site too, add to site.config.ts: atproto: { did: ' +
        `'${api.printable(did)}' }`
      return `Signed in as ${api.printable(handle)}.${records ? '' : `\n${offer}`}`
    },
    syncRecords: records?.sync,
  }
}

export const bluesky: Channel = {
  name: 'bluesky',
  label: 'Bluesky',
  variables: ['BLUESKY_HANDLE', 'BLUESKY_APP_PASSWORD', 'BLUESKY_SERVICE'],
  isOn: env => anySet(env, 'BLUESKY_HANDLE', 'BLUESKY_APP_PASSWORD'),
  text,
  length,
  keyFor,
  canRepeat: () => true,
  open,
}
