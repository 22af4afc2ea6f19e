import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { freePort, launchBrowser } from './local.ts'
import { median, QUIET } from './measure.ts'
import { bodyFile } from './pushpost-site.ts'
import { editBody } from './workspace.ts'

const SAVES = 7
const START_SECONDS = 300
/** A page that is still loading would miss the reload. */
const PAUSE_MS = 3000

async function waitUntilServed(url: string): Promise<void> {
  for (let seconds = 0; seconds < START_SECONDS; seconds++) {
    if (
      await fetch(url).then(
        response => response.ok,
        () => false,
      )
    )
      return
    await sleep(1000)
  }
  throw new Error(`The dev server did not serve ${url} within ${START_SECONDS} seconds.`)
}

/** The median of the seconds from saving an article's text until Chromium shows the new sentence. */
export async function saveToSee(site: string, slug: string): Promise<number> {
  const port = await freePort()
  const command = ['node_modules/nuxt/bin/nuxt.mjs', 'dev', '--host', '127.0.0.1', '--port', String(port), '--no-fork']
  const browser = await launchBrowser()
  const server = spawn(process.execPath, command, { cwd: site, env: { ...process.env, ...QUIET }, stdio: 'ignore' })
  const ended = once(server, 'exit')
  try {
    const url = `http://127.0.0.1:${port}/articles/${slug}/`
    await waitUntilServed(url)
    const page = await browser.newPage()
    await page.goto(url, { waitUntil: 'networkidle' })
    const times: number[] = []
    while (times.length < SAVES) {
      await sleep(PAUSE_MS)
      const [sentence, started] = [`This is save ${times.length}.`, performance.now()]
      editBody(site, bodyFile(slug), sentence)
      await page.waitForFunction(`document.body?.innerText.includes('${sentence}')`)
      times.push((performance.now() - started) / 1000)
    }
    return median(times)
  } finally {
    server.kill()
    await Promise.all([browser.close(), ended])
  }
}
