import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { textOf } from '../scaffold/engine.ts'

const HOST_FILES = [
  'vercel.json',
  '.vercel/project.json',
  'netlify.toml',
  'wrangler.toml',
  'wrangler.json',
  'wrangler.jsonc',
  'firebase.json',
  'Dockerfile',
]
const UPLOADS = /deploy|upload-pages|gh-pages|\bftp\b|rsync|\bscp\b|vercel|netlify|wrangler|s3 sync/i

/** The file that shows that a site has a deploy of its own. A host that builds on a push may need none. */
export function ownDeployOf(root: string, top: string): string | undefined {
  const folder = `${top}.github/workflows`
  const workflows = existsSync(join(root, folder))
    ? readdirSync(join(root, folder)).map(name => `${folder}/${name}`)
    : []
  const uploads = (file: string): boolean =>
    /\.ya?ml$/.test(file) && UPLOADS.test(textOf(root, file)!) && !textOf(root, file)!.includes('pushpost')
  return workflows.find(uploads) ?? HOST_FILES.find(file => existsSync(join(root, file)))
}
