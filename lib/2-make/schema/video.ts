import type { VideoObject } from 'schema-dts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { literalPath, urlOf } from '../../1-read/catalog/url.ts'
import { playerOf } from '../../1-read/markdown/plugins/media.ts'
import { isoDuration } from '../content/duration.ts'
import { mainRef, ref } from './ids.ts'

export function videoNode(site: Site, entry: Entry): VideoObject | undefined {
  if (!entry.video) return undefined
  const { src, thumbnail, title, description, published, seconds } = entry.video
  const embedUrl = playerOf(src)?.src
  return {
    '@type': 'VideoObject',
    ...ref(entry.url, 'video'),
    'name': title,
    description,
    'thumbnailUrl': urlOf(site, literalPath(thumbnail)),
    'uploadDate': published,
    'duration': seconds ? isoDuration(seconds) : undefined,
    embedUrl,
    'contentUrl': embedUrl ? undefined : urlOf(site, src.startsWith('/') ? literalPath(src) : src),
    'isPartOf': mainRef(entry),
  }
}
