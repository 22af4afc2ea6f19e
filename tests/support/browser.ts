import { once } from 'node:events'
import { chromium } from 'playwright-core'
import { siteServer } from '../../lib/3-check/preview/serve.ts'
import { findProgram } from './programs.ts'

export const PHONE = { width: 360, height: 740 }
export const DESKTOP = { width: 1280, height: 900 }

export function launchBrowser() {
  return chromium.launch({
    executablePath: findProgram('chromium'),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'],
  })
}

/** A new tab. `problems` gathers console errors and warnings and uncaught errors; `requests` every URL asked for. */
export async function openTab(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: DESKTOP, ...options })
  const page = await context.newPage()
  const problems: string[] = []
  const requests: string[] = []
  page.on('console', message => ['error', 'warning'].includes(message.type()) && problems.push(message.text()))
  page.on('pageerror', error => problems.push(String(error)))
  page.on('request', request => requests.push(request.url()))
  const response = await page.goto(url)
  if (await page.locator('script[type=module]').count()) await hydrated(page)
  return { page, problems, requests, status: response.status(), close: () => context.close() }
}

/** Waits for Nuxt, or for a view that hydrates alone. Any other script has run when the page has loaded. */
export function hydrated(page) {
  return page.waitForFunction(() => {
    if (document.readyState !== 'complete') return false
    if (document.querySelector('#__NUXT_DATA__')) return (window as any).useNuxtApp?.().isHydrating === false
    const view = document.querySelector('[data-island]') && document.querySelector('.entry > .view')
    return !view || '__vue_app__' in view
  })
}

/**
 * Serves a built site on loopback and starts Chromium. `open` takes a path from the site's root, and Playwright's
 * context options.
 */
export async function browseSite(dir, base = '/') {
  const server = siteServer(dir, base).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const browser = await launchBrowser()
  const url = `http://127.0.0.1:${(server.address() as any).port}${base}`
  return {
    url,
    open: (path, options = {}) => openTab(browser, url + path.slice(1), options),
    async close() {
      await browser.close()
      server.close()
    },
  }
}
