import { expect, onTestFinished } from 'vitest'
import { readPage } from './html.ts'

/**
 * Opens a page, without the script `blocked` if one is given. Its view must fail, and the rest must stay as it was
 * built.
 */
export async function expectPageWhole(site, build, path, blocked?, options = {}) {
  const { page, close } = await site.open('/robots.txt', options)
  onTestFinished(close)
  if (blocked) await page.route(blocked, route => route.abort())
  await page.goto(site.url + path.slice(1))
  await page.locator('.view [role=alert]').waitFor()
  await page.waitForLoadState('networkidle')
  const [live, built] = [await page.content(), build.text(`${path.slice(1)}index.html`)].map(readPage)
  const head = read => [
    read.text('title'),
    read.text('h1'),
    read.canonical,
    read.all('meta', { name: 'robots' }).map(tag => tag.attribs.content),
    read.blocks,
  ]
  expect(head(live)).toEqual(head(built))
  expect(await page.locator('main').innerText()).toMatch(
    /This part of the page is not working[^]*Prerendered words[^]*Prose under the view/,
  )
  expect(await page.getByRole('alert').count()).toBe(1)
}
