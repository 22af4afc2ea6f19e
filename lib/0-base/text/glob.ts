// The only import of it: jiti gives a CommonJS package its `default` the first time only.
import picomatch from 'picomatch'

/** With `dot`, a star also matches a name that starts with a dot. */
export function globMatcher(globs: string | string[], options: { dot?: boolean } = {}): (path: string) => boolean {
  const matches = picomatch(globs, options)
  return path => matches(path)
}
