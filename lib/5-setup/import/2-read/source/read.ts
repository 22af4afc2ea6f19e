import { UsageError } from '../../../../0-base/cli/errors.ts'
import type { Source } from '../../1-open/source.ts'
import type { Reading } from '../../types.ts'
import { readBlog } from './blog.ts'
import { hasFolder } from './folders.ts'
import { readItems } from './items.ts'

export interface SourceOptions {
  /** Folders of the source that `--posts` may mean, each ending in a slash. */
  posts?: string[]
  permalink?: string
  /** The new site's, for a blog that states none. */
  timeZone: string
}

/** Reads a blog from its repository, or any folder of Markdown. */
export function readSourceBlog(source: Source, { posts, permalink, timeZone }: SourceOptions): Reading {
  const { engine, blog } = readBlog(source)
  if (posts) {
    blog.postFolders = posts.filter(folder => hasFolder(source, folder)).slice(0, 1)
    if (!blog.postFolders.length)
      throw new UsageError(
        `--posts: there is no folder "${posts[0]}" with files in the old blog. ` +
          'Name one inside it, such as content/posts.',
      )
  }
  const read = readItems(source, blog, { permalink, timeZone: blog.about.timeZone ?? timeZone })
  const outcome = blog.permalink
    ? `So the old addresses are only a guess, ${blog.permalink}, and links to your posts may break.`
    : 'So the old addresses are unknown, and links to your posts will break.'
  const remedy =
    "Run the import again with --published and the old site's URL or built folder. " +
    'It then takes addresses and feed ids from there.'
  return {
    engine,
    source,
    blog,
    ...read,
    warnings:
      blog.whyAddressesAreGuessed && !permalink ? [`${blog.whyAddressesAreGuessed}. ${outcome}\n${remedy}`] : [],
  }
}
