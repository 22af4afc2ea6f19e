import type { Host } from '../../1-read/catalog/types.ts'
import { isPlaceholderUrl } from '../../1-read/catalog/url.ts'
import { platformOf } from '../../4-ship/deploy/platforms.ts'

const SECRETS: Partial<Record<Host, string>> = {
  ftp: 'FTP_SERVER, FTP_USERNAME, FTP_PASSWORD and FTP_SERVER_DIR',
  sftp: 'SFTP_HOST, SFTP_USERNAME, SFTP_PRIVATE_KEY, SFTP_SERVER_DIR and SFTP_HOST_KEY, which "npm run doctor" prints',
}

/** A github.io address says what the repository is called. */
function repositoryOf(url: string): string | undefined {
  const { hostname, pathname } = new URL(url)
  const user = /^([\w-]+)\.github\.io$/.exec(hostname)?.[1]
  return user && `${user}/${pathname.split('/')[1] || hostname}`
}

/** Between double quotes, every shell but cmd would read `$` and the backtick. */
function quotedPath(path: string): string {
  if (/^[\w./-]+$/.test(path)) return path
  return /[$`]/.test(path) && !path.includes("'") ? `'${path}'` : `"${path}"`
}

/** What remains between `init` and a live site. `install` is the command, if that is still to do. */
export function nextSteps({
  dir,
  url,
  host,
  install,
}: {
  dir: string
  url: string
  host: Host
  install?: string
}): string[] {
  const repository = repositoryOf(url)
  const domain =
    host === 'pages' && !repository && !isPlaceholderUrl(url)
      ? ` Set the custom domain to ${new URL(url).hostname}.`
      : ''
  const visibility = host === 'pages' ? ' On a free account, Pages needs it to be public.' : ''
  const steps = [
    install && `In the site's folder, run: ${install}`,
    isPlaceholderUrl(url) && "Set url in site.config.ts to the site's address.",
    `Make an empty repository at https://github.com/new${repository ? `, named ${repository}` : ''}.${visibility}`,
    (platformOf({ host })?.setUp ?? `Add the repository secrets ${SECRETS[host]}.`) + domain,
    'To announce new entries, add the secrets of a channel, such as BLUESKY_HANDLE and BLUESKY_APP_PASSWORD.',
    [
      'Push:',
      `cd ${quotedPath(dir)}`,
      'git add .',
      'git commit -m "Start the site"',
      `git remote add origin ${repository ? `https://github.com/${repository}.git` : 'ITS-URL'}`,
      'git push -u origin main',
    ].join('\n       '),
  ]
  return steps.filter(step => typeof step === 'string').map((step, index) => `  ${index + 1}. ${step}`)
}
