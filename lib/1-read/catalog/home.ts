import { textIn } from './editions.ts'
import type { ProjectFiles } from './files.ts'
import { otherCase } from './other-case.ts'
import { coverFile, isProjectPath, projectPath, SITE_CONFIG } from './paths.ts'
import { quote, type Report } from './problems.ts'
import type { Site } from './types.ts'

/** The file that a `home.body` names. Undefined where it is Markdown itself. */
export function homeFile(body: string, files: ProjectFiles): string | undefined {
  if (body.includes('\n') || !(isProjectPath(body) || /^\S+\.(?:md|markdown|txt)$/i.test(body))) return undefined
  const path = projectPath(body, SITE_CONFIG)
  return [path, `app/${path}`].find(files.has) ?? path
}

/** One text for all is in the site's own language, so the other home pages go without. */
export function homeBody({ home: { body }, language }: Site, edition: string): string | undefined {
  if (typeof body === 'object') return textIn(body, edition)
  return edition === language ? body : undefined
}

/** Gives the Markdown files that the home pages are read from, and reports what is missing. */
export function findHomeFiles(site: Site, files: ProjectFiles, report: Report): string[] {
  const { body = {}, image } = site.home
  function exists(field: string, path: string): boolean {
    if (!path.startsWith('../') && files.has(path)) return true
    report(
      ['home', field],
      `There is no ${path} in the project.${otherCase(files, path)} Add the file, or correct the path ` +
        '(~/ stands for app/).',
    )
    return false
  }

  if (image && /^https?:/i.test(image.src))
    report(['home', 'image'], `${quote(image.src)} is on another site. Save it under public/, and write its path.`)
  else if (image) exists('image', coverFile(image.src))

  const shown = new Set(site.languages.map(edition => homeBody(site, edition)))
  for (const [lang, text] of typeof body === 'object' ? Object.entries(body) : []) {
    if (!shown.has(text))
      report(
        ['home', 'body', lang],
        `No home page is in "${lang}", so this is not shown. Add "${lang}" to languages.`,
        'warning',
      )
  }
  return [...shown]
    .flatMap(text => (text && homeFile(text, files)) || [])
    .filter(path => {
      if (/\.(?:md|markdown|txt)$/i.test(path)) return exists('body', path)
      report(['home', 'body'], `${quote(path)} is not a Markdown file. Name one that is, like ~/content/home.md.`)
      return false
    })
}
