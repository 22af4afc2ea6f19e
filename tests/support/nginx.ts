import { existsSync, writeFileSync } from 'node:fs'
import { userInfo } from 'node:os'
import { join } from 'node:path'
import { startServer } from './ports.ts'
import { findProgram } from './programs.ts'
import { tempDir } from './run.ts'

const MIME_TYPES = ['/etc/nginx', '/usr/local/etc/nginx', '/opt/homebrew/etc/nginx'].map(folder =>
  join(folder, 'mime.types'),
)

/**
 * Starts a real nginx. `config` is what goes inside `http { }`, as a file in conf.d would, and must listen on
 * `127.0.0.1:port`. `output()` is the error log.
 */
export async function startNginx(config: string, port: number) {
  const program = findProgram('nginx')
  const folder = tempDir()
  const file = join(folder, 'nginx.conf')
  const mimeTypes = MIME_TYPES.find(existsSync)
  writeFileSync(
    file,
    `
    daemon off;
    # Workers started by root would become "nobody", who cannot read temporary folders.
    ${userInfo().uid === 0 ? 'user root;' : ''}
    pid "${join(folder, 'nginx.pid')}";
    error_log stderr;
    events {}
    http {
      access_log off;
      ${mimeTypes ? `include "${mimeTypes}";` : ''}
      default_type application/octet-stream;
      ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(name => `${name}_temp_path "${join(folder, name)}";`).join('\n')}
      ${config}
    }`,
  )
  return startServer(program, ['-p', folder, '-e', 'stderr', '-c', file], port)
}
