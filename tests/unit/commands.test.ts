import { expect, test } from 'vitest'
import { catalogOf } from '../support/catalog.ts'
import { pushpost } from '../support/run.ts'

test.each(['init', 'new', 'import', 'start', 'detect', 'announce', 'seo-audit', 'deploy', 'doctor'])('%s has --help, and exits 2 on an unknown option', async (command) => {
  expect(await pushpost([command, '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining(`Usage: pushpost ${command}`) })
  expect(await pushpost([command, '--hepl-me'])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('There is no option --hepl-me') })
})

test('doctor names everything that a first deploy would trip on', async () => {
  const { root } = await catalogOf({ articles: `a: { ...ok, published: 'soon' }`, files: { '.env': 'NUXT_SITE_URL=https://your-site.example\r\n' } })
  const { status, stdout } = await pushpost(['doctor'], { cwd: root })
  expect(status).toBe(1)
  for (const part of ['is the placeholder', '"soon" is not a date', 'FTP_SERVER', 'N8N_WEBHOOK_URL', '5 of 5 checks failed']) expect(stdout).toContain(part)
})
