import { type Block, latin, uint } from './block.ts'
import { type Box, boxesIn, dataAt, free } from './boxes.ts'
import { statesPosition } from './words.ts'

/** Handlers of pictures and sound, and the time code. */
const PLAYED = /^(?:vide|soun|pict|auxv|tmcd)$/
/**
 * Apple's timed location, and the private formats of DJI, Parrot and dash cams, which exist to record a flight or a
 * drive.
 */
const RECORDS_A_PATH = /quicktime\.location|com\.parrot|^[^]{12}(?:djmd|dbgi|gps |gps0|RVMI)/

function samplesOf(file: Buffer, table: Buffer): Buffer[] {
  const [sizes, runs, wideOffsets] = [dataAt(table, 'stsz'), dataAt(table, 'stsc'), dataAt(table, 'co64')]
  const [offsets, width] = wideOffsets.length ? [wideOffsets, 8] : [dataAt(table, 'stco'), 4]
  const count = Math.min(uint(sizes, 8, 4), file.length)
  const samples: Buffer[] = []
  for (let chunk = 0, run = 8; 8 + chunk * width < offsets.length; chunk++) {
    if (uint(runs, run + 12, 4) === chunk + 1) run += 12
    let at = uint(offsets, 8 + chunk * width, width)
    for (let left = uint(runs, run + 4, 4); left > 0 && samples.length < count; left--) {
      const size = uint(sizes, 4, 4) || uint(sizes, 12 + samples.length * 4, 4)
      samples.push(file.subarray(at, at + size))
      at += size
    }
  }
  return samples
}

function sampleHasLocation(format: string, sample: Buffer): boolean {
  // Google's camera motion: packets of type 5 and 6 are positions.
  if (format === 'camm') return [5, 6].includes(uint(sample, 2, 2, true))
  // Sony: the tag of a latitude, and its length.
  if (format === 'rtmd') return sample.includes('\x85\x02\0\x18', 0, 'latin1')
  return statesPosition(latin(sample)) || (format === 'gpmd' && /GPS[59]|GPRI|GLPI/.test(latin(sample)))
}

/** A track of data or subtitles that runs beside the video. */
export function* trackBlocks(file: Buffer, track: Box): Iterable<Block> {
  if (PLAYED.test(latin(dataAt(track.data, 'mdia', 'hdlr'), 8, 12))) return
  const table = dataAt(track.data, 'mdia', 'minf', 'stbl')
  const description = latin(dataAt(table, 'stsd'))
  const format = description.slice(12, 16)
  // The samples of a fragmented file are in no table, so we can neither read nor wipe them.
  if (boxesIn(file).some(({ type }) => type === 'moof')) {
    return yield { hasLocation: RECORDS_A_PATH.test(description) || /camm|rtmd/.test(format) }
  }
  const samples = samplesOf(file, table)
  const hasLocation = RECORDS_A_PATH.test(description) || samples.some(sample => sampleHasLocation(format, sample))
  function wipe(): void {
    samples.forEach(sample => sample.fill(0))
    free(track)
  }
  // Subtitles and chapters stay, unless they state a position.
  if (hasLocation || !/^(?:tx3g|text|wvtt|stpp|c608|c708|mp4s)$/.test(format)) yield { hasLocation, wipe }
}
