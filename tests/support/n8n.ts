import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { vi } from 'vitest'
import { PATH_WITH_THIS_NODE } from './cached-install.ts'
import { makeCertificate } from './certificate.ts'
import { COMPOSE_N8N, installedN8n } from './n8n-install.ts'
import { startNetworks } from './networks.ts'
import { startNginx } from './nginx.ts'
import { freePort } from './ports.ts'
import { cleanEnv, REPO, run, tempDir } from './run.ts'

const WORKFLOW_FILE = join(REPO, 'infra/n8n/workflow.json')
const SECRET = 'the-shared-secret'
const PATIENTLY = { timeout: 300_000, interval: 250 }

/** Keeps n8n on loopback, and from calling home. */
const OFFLINE = {
  N8N_LISTEN_ADDRESS: '127.0.0.1',
  N8N_VERSION_NOTIFICATIONS_ENABLED: 'false',
  N8N_TEMPLATES_ENABLED: 'false',
  N8N_DYNAMIC_BANNERS_ENABLED: 'false',
  N8N_LICENSE_AUTO_RENEW_ENABLED: 'false',
  N8N_COMMUNITY_PACKAGES_ENABLED: 'false',
  N8N_DISABLED_MODULES: 'mcp-registry',
}

/** The shipped nginx file, with only its ports and certificate changed. */
async function startProxy(n8nPort) {
  const [port, httpPort] = [await freePort(), await freePort()]
  const { certFile, keyFile } = makeCertificate()
  const config = readFileSync(join(REPO, 'infra/n8n/nginx.conf'), 'utf8')
    .replace(/listen \[::\].*/g, '')
    .replace('listen 80;', `listen 127.0.0.1:${httpPort};`)
    .replace('listen 443 ', `listen 127.0.0.1:${port} `)
    .replace(/\S+fullchain\.pem/, `"${certFile}"`)
    .replace(/\S+privkey\.pem/, `"${keyFile}"`)
    .replaceAll('127.0.0.1:5678', `127.0.0.1:${n8nPort}`)
  return {
    ...(await startNginx(config, port)),
    origin: `https://127.0.0.1:${port}`,
    httpOrigin: `http://127.0.0.1:${httpPort}`,
    certFile,
  }
}

/** Makes the owner's account, and gives a function that calls the editor's API as that owner. */
async function signUp(origin) {
  let cookie = ''
  async function editor(method, path, body?) {
    const response = await fetch(`${origin}/rest${path}`, {
      method,
      headers: { cookie, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    })
    if (!response.ok) throw new Error(`n8n answered ${response.status} to ${method} ${path}: ${await response.text()}`)
    cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? cookie
    return (await response.json()).data
  }
  await editor('POST', '/owner/setup', {
    email: 'owner@example.com',
    firstName: 'Site',
    lastName: 'Owner',
    password: 'Test-password-1',
  })
  return editor
}

/**
 * A real n8n with the shipped workflow published, behind a real nginx, posting to stand-ins of the networks.
 * Run the announce command with `env`, then look at `networks.posts`. `trust` is the certificate file of a site that
 * serves cards over TLS.
 */
export async function startN8n({ trust = undefined as string | undefined } = {}) {
  const command = await installedN8n()
  const networks = await startNetworks()
  const workflow = JSON.parse(readFileSync(WORKFLOW_FILE, 'utf8'))
  const home = tempDir({
    'credentials.json': JSON.stringify([
      {
        id: 'pushpostSecret',
        name: 'Pushpost secret',
        type: 'httpHeaderAuth',
        data: { name: 'X-Webhook-Secret', value: SECRET },
      },
      { id: 'pushpostLinkedIn', name: 'LinkedIn token', type: 'httpBearerAuth', data: networks.credentials.linkedin },
      { id: 'pushpostTelegram', name: 'Telegram bot', type: 'telegramApi', data: networks.credentials.telegram },
    ]),
  })
  const port = await freePort()
  const origin = `http://127.0.0.1:${port}`
  const proxy = await startProxy(port)
  const env = {
    ...COMPOSE_N8N.environment,
    ...OFFLINE,
    PATH: PATH_WITH_THIS_NODE,
    // By default a new version takes effect some time after it is published, and a test cannot tell when.
    N8N_USE_WORKFLOW_PUBLICATION_SERVICE: 'false',
    NODE_EXTRA_CA_CERTS: trust,
    N8N_USER_FOLDER: home,
    N8N_HOST: '127.0.0.1',
    N8N_PORT: String(port),
    N8N_RUNNERS_BROKER_PORT: String(await freePort()),
    N8N_WEBHOOK_URL: `${proxy.origin}/`,
  }

  let stopN8n = async () => {}
  let log = ''
  async function stop() {
    await stopN8n()
    await Promise.all([proxy.stop(), networks.stop()])
  }

  try {
    for (const [kind, file] of [
      ['credentials', join(home, 'credentials.json')],
      ['workflow', WORKFLOW_FILE],
    ]) {
      const { status, output } = await run(process.execPath, [command, `import:${kind}`, `--input=${file}`], {
        cwd: home,
        env,
      })
      if (status !== 0) throw new Error(output)
    }
    const child = spawn(process.execPath, [command, 'start'], {
      cwd: home,
      env: cleanEnv(env),
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    for (const stream of [child.stdout, child.stderr]) stream.on('data', chunk => (log += chunk))
    const exited = once(child, 'exit')
    stopN8n = async () => {
      child.kill()
      await exited
    }
    await vi.waitUntil(() => child.exitCode !== null || log.includes('Editor is now accessible'), PATIENTLY)
    const editor = await signUp(origin)
    const secret = { 'X-Webhook-Secret': SECRET }

    /**
     * Edits the Settings node and publishes, as the owner would. Settings that are not named return to their defaults.
     */
    async function publish(changes = {}) {
      const nodes = structuredClone(workflow.nodes)
      const values = { ...networks.settings, ...changes }
      for (const setting of nodes.find(node => node.name === 'Settings').parameters.assignments.assignments)
        setting.value = values[setting.name] ?? setting.value
      const { versionId } = await editor('PATCH', `/workflows/${workflow.id}`, {
        nodes,
        connections: workflow.connections,
      })
      await editor('POST', `/workflows/${workflow.id}/activate`, { versionId })
      await vi.waitUntil(async () => (await fetch(`${origin}/webhook/pushpost`, { headers: secret })).ok, PATIENTLY)
    }
    await publish()

    return {
      env: {
        N8N_WEBHOOK_URL: `${proxy.origin}/webhook/pushpost`,
        N8N_WEBHOOK_SECRET: SECRET,
        NODE_EXTRA_CA_CERTS: proxy.certFile,
      },
      /** n8n itself, without nginx. */
      origin,
      proxy,
      networks,
      editor,
      publish,
      stop,
    }
  } catch (error) {
    await stop()
    throw new Error(`n8n did not start with the shipped workflow.\n${log}`, { cause: error })
  }
}
