import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, openSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { findProgram } from './programs.ts'
import { cleanEnv, run, tempDir } from './run.ts'

/** Node 24 does not start under Wine 8. */
const NODE = 'nodejs=22'

/** Programs in Go and Rust, such as esbuild and Pagefind, ask this library for random bytes, and Wine 8 lacks it. */
const RANDOM_LIBRARY = `#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG length);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T length) { return SystemFunction036(buffer, (ULONG)length); }
`

/** A new Windows 10 with conda-forge's build of Node. `drive` is the folder that it sees as `C:`. */
export async function startWindows() {
  const [wine, compiler, conda] = [findProgram('wine'), findProgram('mingw'), findProgram('micromamba')]
  const home = tempDir({ 'random.c': RANDOM_LIBRARY })
  const drive = join(home, 'prefix/drive_c')
  // Without these overrides, Wine would offer to download .NET and a browser, and add to the desktop's menus.
  const env = cleanEnv({
    WINEPREFIX: join(home, 'prefix'),
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    DISPLAY: '',
    LC_ALL: 'C.UTF-8',
  })

  /** Writes to files, since Node takes a Unix pipe for a bad handle. */
  async function inWine(args, cwd = home) {
    const [out, errors] = ['stdout', 'stderr'].map(name => join(tempDir(), name))
    const handles = [openSync('/dev/null', 'r'), openSync(out!, 'w'), openSync(errors!, 'w')]
    const [status] = await once(spawn(wine, args, { cwd, env, stdio: handles }), 'exit')
    handles.forEach(handle => closeSync(handle))
    const [stdout, stderr] = [readFileSync(out!, 'utf8'), readFileSync(errors!, 'utf8')]
    return { status, stdout, stderr, output: stdout + stderr }
  }

  const steps = [
    () =>
      run(conda, [
        'create',
        '--yes',
        '--prefix',
        join(home, 'node'),
        '--override-channels',
        '--channel',
        'conda-forge',
        '--platform',
        'win-64',
        '--no-deps',
        NODE,
      ]),
    () => inWine(['winecfg', '-v', 'win10']),
    () =>
      run(compiler, ['-shared', '-o', join(drive, 'windows/system32/bcryptprimitives.dll'), 'random.c', '-ladvapi32'], {
        cwd: home,
      }),
  ]
  for (const step of steps) {
    const { status, output } = await step()
    if (status !== 0) throw new Error(`Setting up Wine failed:\n${output}`)
  }
  return {
    drive,
    node: (args, cwd) => inWine([join(home, 'node/node.exe'), ...args], cwd),
    stop: () => run(join(dirname(wine), 'wineserver'), ['--kill'], { env }),
  }
}
