import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const PROGRAMS = {
  nginx: { names: ['nginx'], install: 'apt-get install nginx, or brew install nginx' },
  vsftpd: { names: ['vsftpd'], install: 'apt-get install vsftpd, or brew install vsftpd' },
  sshd: { names: ['sshd'], install: 'apt-get install openssh-server' },
  gh: { names: ['gh'], install: 'apt-get install gh, or brew install gh' },
  openssl: { names: ['openssl'], install: 'apt-get install openssl, or brew install openssl' },
  exiftool: { names: ['exiftool'], install: 'apt-get install libimage-exiftool-perl, or brew install exiftool' },
  ffmpeg: { names: ['ffmpeg'], install: 'apt-get install ffmpeg, or brew install ffmpeg' },
  pdftotext: { names: ['pdftotext'], install: 'apt-get install poppler-utils, or brew install poppler' },
  hugo: { names: ['hugo'], install: 'apt-get install hugo, or brew install hugo' },
  jekyll: { names: ['jekyll'], install: 'apt-get install jekyll ruby-jekyll-feed' },
  wine: { names: ['wine'], install: 'apt-get install wine wine64' },
  mingw: { names: ['x86_64-w64-mingw32-gcc'], install: 'apt-get install gcc-mingw-w64-x86-64-win32' },
  micromamba: { names: ['micromamba', 'mamba', 'conda'], install: 'brew install micromamba, or any conda' },
  chromium: {
    // The shell is the same engine without a browser's windows, and opens a tab in a third of the time.
    names: ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'],
    install: 'apt-get install chromium-headless-shell, or brew install --cask chromium',
  },
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** The program's path: from `NGINX_PATH` and its like, else from PATH or /usr/sbin. Throws with how to get it. */
export function findProgram(program: keyof typeof PROGRAMS, env = process.env): string {
  const { names, install } = PROGRAMS[program]
  const variable = `${program.toUpperCase()}_PATH`
  const override = env[variable]
  // Servers live in /usr/sbin, which is not on an ordinary user's PATH.
  const folders = [...(env.PATH ?? '').split(delimiter).filter(Boolean), '/usr/sbin']
  const candidates = override
    ? [override]
    : names.flatMap(name => folders.flatMap(folder => [join(folder, name), join(folder, `${name}.exe`)]))
  const found = candidates.find(isProgram)
  if (found) return found
  const problem = override ? `${variable} is "${override}", which is not a program` : 'it was not found'
  throw new Error(`This test needs ${program}, and ${problem}. Install it (${install}) or set ${variable} to its path.`)
}
