import { randomUUID } from 'node:crypto'
import { appendFileSync } from 'node:fs'
import { relative } from 'node:path'

/** Sets a step output. Does nothing outside GitHub Actions. */
export function setStepOutput(name: string, value: string, env: NodeJS.ProcessEnv = process.env): void {
  if (!env.GITHUB_OUTPUT) return
  const end = randomUUID()
  appendFileSync(env.GITHUB_OUTPUT, value.includes('\n') ? `${name}<<${end}\n${value}\n${end}\n` : `${name}=${value}\n`)
}

/** Adds Markdown to the job summary. Does nothing outside GitHub Actions. */
export function addJobSummary(markdown: string, env: NodeJS.ProcessEnv = process.env): void {
  if (env.GITHUB_STEP_SUMMARY) appendFileSync(env.GITHUB_STEP_SUMMARY, `${markdown}\n`)
}

export interface Annotation {
  severity: 'error' | 'warning'
  /** From the working folder. */
  file: string
  line?: number
  title?: string
  message: string
}

/** GitHub shows this many annotations of each severity for a step. */
const MOST_ANNOTATIONS = 10

/** Marks lines of files, in the run and in a pull request. Does nothing outside GitHub Actions. */
export function annotate(annotations: Annotation[], env: NodeJS.ProcessEnv = process.env): void {
  if (env.GITHUB_ACTIONS !== 'true') return
  for (const alike of Map.groupBy(annotations, ({ severity }) => severity).values()) {
    for (const { severity, file, line, title, message } of alike.slice(0, MOST_ANNOTATIONS)) {
      // The site may be in a subfolder of its repository.
      const inRepository = relative(env.GITHUB_WORKSPACE ?? '.', file).replaceAll('\\', '/')
      const properties = Object.entries({
        file: inRepository.startsWith('../') ? file : inRepository,
        line,
        title,
      }).flatMap(([name, value]) => (value ? `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}` : []))
      // Nuxt puts a label before what goes through the console, and stdout may be a command's JSON.
      process.stderr.write(
        `::${severity} ${properties.join(',')}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`,
      )
    }
  }
}
