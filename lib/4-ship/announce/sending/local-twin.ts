import { OwnerError } from '../../../0-base/cli/errors.ts'
import { attachmentsOf } from '../../../2-make/build/attachments.ts'
import { type Plan, planBuild } from '../../../2-make/build/plan.ts'
import { textOf } from '../../../2-make/build/texts.ts'
import { textNeedsVue } from '../../../2-make/content/types.ts'
import { type Cache, kept } from '../../../2-make/files/cache.ts'
import { twinOf } from '../../../2-make/outputs/twin.ts'
import { versionOf } from '../../../2-make/outputs/versions.ts'
import type { Context } from '../context.ts'

/** A dry run writes nothing. */
const NO_CACHE: Cache = {
  async keep(_, make) {
    const value = await make()
    return kept('', async () => value)
  },
  slot: () => ({ read: () => undefined, write() {} }),
  prune() {},
}

const plans = new WeakMap<Context, Promise<Plan | undefined>>()

/**
 * The twin that a build here would make. Undefined where that takes Vue, the site does not build, or the work tree has
 * another version of the entry.
 */
export async function localTwin(context: Context, key: string, version: string): Promise<string | undefined> {
  if (!plans.has(context)) {
    plans.set(
      context,
      planBuild(context.root, context.clock.now(), false).catch((error: unknown) => {
        if (error instanceof OwnerError) return undefined
        throw error
      }),
    )
  }
  const plan = await plans.get(context)
  const entry = plan?.entries.find(other => other.key === key)
  if (!plan || !entry || textNeedsVue(entry) || versionOf(entry, plan.files) !== version) return undefined
  const { body } = await textOf(plan, entry, attachmentsOf(entry.path, plan.files, NO_CACHE), NO_CACHE)
  return twinOf(plan.site, entry, await body())
}
