import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { cleanEnv, pushpost, tempDir, writeFiles } from './run.ts'

const IDENTITY = [
  '-c',
  'user.name=Owner',
  '-c',
  'user.email=owner@example.com',
  '-c',
  'commit.gpgsign=false',
  '-c',
  'init.defaultBranch=main',
]

export function git(cwd, args, env = {}) {
  return execFileSync('git', [...IDENTITY, ...args], {
    cwd,
    env: cleanEnv(env),
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  }).trimEnd()
}

/** Commits everything in the folder, making it a repository if it is in none. Gives the commit. */
export function commitAll(root, { date = undefined as string | undefined } = {}) {
  try {
    git(root, ['rev-parse', '--git-dir'])
  } catch {
    git(root, ['init', '--quiet'])
  }
  git(root, ['add', '--all'])
  git(root, ['commit', '--quiet', '--allow-empty', '-m', 'Change the site'], date ? { GIT_COMMITTER_DATE: date } : {})
  return git(root, ['rev-parse', 'HEAD'])
}

/** Gives the repository a bare origin that holds its main branch, and returns that origin's folder. */
export function addOrigin(root) {
  const origin = tempDir()
  git(origin, ['init', '--quiet', '--bare'])
  git(root, ['remote', 'add', 'origin', origin])
  git(root, ['push', '--quiet', 'origin', 'main'])
  return origin
}

/** The records on a repository's ledger branch, or undefined without that branch. */
export function ledgerOf(repository) {
  return git(repository, ['branch', '--list', 'announcements'])
    ? JSON.parse(git(repository, ['show', 'announcements:ledger.json'])).entries
    : undefined
}

/** The registry and bodies of these articles. Whatever an entry leaves out is filled in from its slug. */
export function articleFiles(articles) {
  const entries = Object.entries<any>(articles).map(([slug, entry]) => [
    slug,
    {
      title: `Title of ${slug}`,
      description: `About ${slug}.`,
      published: '2020-01-01',
      body: `~/content/${slug}.md`,
      ...entry,
    },
  ])
  return {
    'utils/articlesRegistry.ts': `export const articles = ${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`,
    ...Object.fromEntries(entries.map(([, { body }]) => [body.replace('~/', 'app/'), 'Text.\n'])),
  }
}

export function siteConfig(settings = {}) {
  return {
    'site.config.ts': `export default ${JSON.stringify({ url: 'https://example.com', name: 'Example', ...settings })}\n`,
  }
}

/** The commands, run in `root`, and ways to commit there. */
export function siteAt(root) {
  /** A file that is null is deleted. */
  function commit(files, options?) {
    for (const path of Object.keys(files).filter(path => files[path] === null)) rmSync(join(root, path))
    return commitAll(
      writeFiles(root, Object.fromEntries(Object.entries(files).filter(([, content]) => content !== null))),
      options,
    )
  }
  return {
    root,
    commit,
    /** Commits a registry of exactly these articles. */
    publish: (articles, options?) => commit(articleFiles(articles), options),
    detect: (args: string[] = [], env = {}) => pushpost(['detect', ...args], { cwd: root, env }),
    announce: (args: string[], env = {}) => pushpost(['announce', ...args], { cwd: root, env }),
  }
}

/** A repository whose first commit holds settings and these articles: enough for detect and announce, with no Nuxt. */
export function siteRepository(articles = {}, settings = {}) {
  const site = siteAt(tempDir())
  site.commit({ ...siteConfig(settings), ...articleFiles(articles) })
  return site
}

export function cloneOf(origin, ...args) {
  const root = tempDir()
  git(root, ['clone', ...args, pathToFileURL(origin).href, '.'])
  return siteAt(root)
}
