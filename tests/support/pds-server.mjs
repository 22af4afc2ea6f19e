// Runs Bluesky's PDS with a PLC directory of its own. Arguments: the install's folder, a data folder, and a port for
// each.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { join } from 'node:path'

const [folder, data, port, plcPort] = process.argv.slice(2)
const require = createRequire(join(folder, 'package.json'))

/** Both servers would listen on every interface. */
function onLoopback(app) {
  const listen = app.listen.bind(app)
  app.listen = port => listen(port, '127.0.0.1')
}

const { Database, PlcServer } = require('@did-plc/server')

const plc = PlcServer.create({ db: Database.mock(), port: Number(plcPort) })
onLoopback(plc.app)
await plc.start()

const { PDS } = await import(join(folder, 'node_modules/@atproto/pds/dist/index.js'))
const pds = await PDS.fromEnv({
  devMode: true,
  hostname: 'localhost',
  port: Number(port),
  // The default is the public directory.
  didPlcUrl: `http://localhost:${plcPort}`,
  crawlers: [],
  serviceHandleDomains: ['.test'],
  inviteRequired: false,
  enableDidDocWithSession: true,
  dataDirectory: data,
  blobstoreDiskLocation: join(data, 'blobs'),
  blobstoreDiskTmpLocation: join(data, 'tmp'),
  jwtSecret: randomBytes(16).toString('hex'),
  adminPassword: randomBytes(16).toString('hex'),
  plcRotationKeyK256PrivateKeyHex: randomBytes(32).toString('hex'),
})
onLoopback(pds.app)
await pds.start()
console.log('ready')

// The pipe closes when the test's process ends, however it ends.
await once(process.stdin.resume(), 'end')
process.exit()
