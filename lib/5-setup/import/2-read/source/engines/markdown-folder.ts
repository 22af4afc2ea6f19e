import { guessPostFolders } from '../folders.ts'
import type { Source } from '../../../1-open/source.ts'
import type { Blog, Engine } from '../../../types.ts'

/** Any folder of Markdown. It had old addresses only where front matter or `--permalink` says so. */
function read(source: Source): Blog {
  const root = source.files.some(file => /^content\/.*\.md$/.test(file)) ? 'content/' : ''
  const postFolders = guessPostFolders(source, root)
  return {
    about: {},
    postFolders: postFolders.length ? postFolders : [root],
    pageFolders: [root],
    staticFolders: ['public/', 'static/', root],
    feeds: [],
    // It may be the posts' folder of any engine.
    syntaxes: ['hugo', 'liquid', 'jsx'],
    whyAddressesAreGuessed: 'The import knows no engine that this folder belongs to',
  }
}

export const markdownFolder: Engine = { name: 'markdown', read }
