import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { type Browser, chromium } from 'playwright-core'
import { OwnerError } from '../lib/0-base/cli/errors.ts'

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), 'close')
  return port
}

const BROWSERS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']

const pathOf = (program: string): string => spawnSync('which', [program], { encoding: 'utf8' }).stdout.trim()

export function launchBrowser(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM_PATH ?? BROWSERS.map(pathOf).find(Boolean)
  if (!executablePath) throw new OwnerError('The benchmark needs Chromium. Install it, or set CHROMIUM_PATH.')
  return chromium.launch({ executablePath, args: ['--disable-background-networking', '--disable-component-update'] })
}
