import type { BundledLanguage } from 'shiki'

/** Names from Rouge, Chroma, Prism and highlight.js that Shiki lacks. */
const ALIASES: Record<string, BundledLanguage> = {
  'golang': 'go', 'python3': 'python', 'py3': 'python', 'python2': 'python', 'pycon': 'python', 'ipython': 'python',
  'node': 'javascript', 'nodejs': 'javascript', 'es6': 'javascript', 'ecmascript': 'javascript', 'react': 'jsx',
  'cxx': 'cpp', 'cc': 'cpp', 'hpp': 'cpp', 'h': 'c', 'cuda': 'cpp', 'arduino': 'cpp', 'obj-c': 'objective-c', 'objectivec': 'objective-c',
  'terminal': 'shellsession', 'shell-session': 'shellsession', 'sh-session': 'shellsession', 'shell_session': 'shellsession',
  'ksh': 'bash', 'shell-script': 'bash', 'dos': 'bat', 'pwsh': 'powershell', 'posh': 'powershell',
  'markup': 'html', 'xhtml': 'html', 'htm': 'html', 'svg': 'xml', 'plist': 'xml', 'xaml': 'xml', 'rss': 'xml', 'ejs': 'erb',
  'njk': 'jinja', 'nunjucks': 'jinja', 'jinja2': 'jinja', 'django': 'jinja', 'go-html-template': 'handlebars', 'mustache': 'handlebars',
  'conf': 'ini', 'cfg': 'ini', 'config': 'ini', 'editorconfig': 'ini', 'gitconfig': 'ini', 'env': 'dotenv', 'gitignore': 'bash',
  'apacheconf': 'apache', 'htaccess': 'apache', 'nginxconf': 'nginx', 'containerfile': 'docker', 'patch': 'diff', 'udiff': 'diff',
  'mysql': 'sql', 'postgres': 'sql', 'postgresql': 'sql', 'psql': 'sql', 'pgsql': 'sql', 'sqlite': 'sql', 'tsql': 'sql',
  'nasm': 'asm', 'x86asm': 'asm', 'assembly': 'asm', 'gradle': 'groovy', 'pl': 'perl', 'ex': 'elixir', 'exs': 'elixir', 'vbnet': 'vb',
}

const PLAIN = /^(?:|te?xt|plain(?:text)?|none|no-?highlight|output|ansi|raw|ascii|tree)$/

/** Shiki's name for a language, `text` for one that asks for no colours, or undefined. */
export async function findLanguage(written: string): Promise<BundledLanguage | 'text' | undefined> {
  const name = written.toLowerCase()
  if (PLAIN.test(name)) return 'text'
  const { bundledLanguages } = await import('shiki/langs')
  if (Object.hasOwn(bundledLanguages, name)) return name as BundledLanguage
  return Object.hasOwn(ALIASES, name) ? ALIASES[name] : undefined
}
