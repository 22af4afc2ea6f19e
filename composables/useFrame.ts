import { hrefOf } from '../lib/catalog/url.ts'
import type { Frame } from '../lib/pages/types.ts'

/** The site's name and navigation. */
export function useFrame(): Frame {
  return useState<Frame>('frame').value
}

/** Gives a function that turns a path from the site's root into a link that works under a sub-path too. */
export function useHref(): (path: string) => string {
  const frame = useFrame()
  return path => hrefOf(frame, path)
}
