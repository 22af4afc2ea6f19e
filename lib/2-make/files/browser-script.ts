import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

/** A module and all that it imports as one file for the browser, with no framework. */
export async function browserScript(entry: URL): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(entry)],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    // No site's tsconfig has a say in the bytes.
    tsconfigRaw: {},
    write: false,
  })
  return outputFiles[0]!.text
}
