/** Which files of a site a web server hides or caches for good. The rules for servers and the deploy both go by it. */

/** Begins the name of every file that deploy keeps for itself. Web servers are told to hide them. */
export const PRIVATE_PREFIX = '.pushpost-'
/** What FTP-Deploy-Action keeps in place of a manifest. */
export const ACTION_STATE = '.ftp-deploy-sync-state.json'
/** The pages' hashes, which a deploy to a host without a manifest adds for IndexNow. */
export const PAGE_LIST = 'indexnow-pages.json'

/** Files whose name changes with their content. Written so that JavaScript and Apache read it alike. */
export const HASHED_ASSET_PATTERN = '(_nuxt/.+|pagefind/.+\\.pf_(fragment|index|meta|filter))$'
/** The same files, for hosts that take only one star, at the end. */
export const HASHED_ASSET_GLOBS = ['_nuxt/*', 'pagefind/fragment/*', 'pagefind/index/*', 'pagefind/filter/*']
