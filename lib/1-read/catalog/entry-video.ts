import type { z } from 'zod'
import { mediaElement, playerOf } from '../markdown/plugins/media.ts'
import { siteDate } from './entry-dates.ts'
import type { ProjectFiles } from './files.ts'
import { otherCase } from './other-case.ts'
import { publicFile } from './paths.ts'
import { quote, type Report } from './problems.ts'
import { checkPicture, type Settings } from './settings.ts'
import type { Video } from './types.ts'
import { toSeconds, type videoInput } from './video-input.ts'

interface Fields {
  title?: string
  published?: unknown
  draft?: boolean
  video?: z.output<typeof videoInput>
}

function checkSource(src: string, files: ProjectFiles, report: Report): void {
  const place = ['video', 'src']
  if (playerOf(src)) return
  if (mediaElement(src) !== 'video') {
    report(
      place,
      `${quote(src)} cannot be played. Write a video's address on YouTube or Vimeo, or a file like /videos/talk.mp4.`,
    )
  } else if (src.startsWith('/') && !files.has(publicFile(src))) {
    report(
      place,
      `There is no ${publicFile(src)}.${otherCase(files, publicFile(src))} Add the video there, or correct the path.`,
    )
  }
}

/** `published` is the entry's date, once it has been read. */
export function readVideo(
  fields: Fields,
  published: string | undefined,
  files: ProjectFiles,
  settings: Settings,
  report: Report,
): Video | undefined {
  const { video } = fields
  if (!video) return undefined
  checkSource(video.src, files, report)
  checkPicture(files, video.thumbnail, ['video', 'thumbnail'], report)
  const date = video.published === undefined ? { iso: published } : siteDate(video.published, settings)
  if ('problem' in date) return void report(['video', 'published'], date.problem)
  if (!date.iso) {
    if (!fields.draft && !fields.published)
      report(['video'], "The video needs a date, since its entry has none. Add one, like published: '2026-03-20'.")
    return undefined
  }
  const { src, thumbnail, title = fields.title!, description, duration } = video
  return {
    src,
    thumbnail,
    title,
    description,
    published: date.iso,
    seconds: duration ? toSeconds(duration) : undefined,
  }
}
