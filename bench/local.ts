import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { type Browser, chromium } from 'playwright-core'
import { findProgram } from '../tests/support/programs.ts'

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), 'close')
  return port
}

export function launchBrowser(): Promise<Browser> {
  const executablePath = findProgram('chromium')
  return chromium.launch({ executablePath, args: ['--disable-background-networking', '--disable-component-update'] })
}
