import { basename } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl'
import { messageOf } from '../../../0-base/cli/errors.ts'
import { inMegabytes, type Limits, Refusal } from './limits.ts'
import { inMemory, NOT_SOURCE, type Source, sourceOf } from './source.ts'

/** Text packs to about a tenth. Only a file that was made to swell packs to a thousandth. */
const MOST_SWELLING = 200
const HARMLESS_BYTES = 10 * 2 ** 20

const isLink = (entry: Entry): boolean => ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000

/** yauzl itself refuses a name that is absolute or has `..`. */
function entriesOf(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = []
  return new Promise((resolve, reject) => {
    zip
      .on('entry', entry => entries.push(entry))
      .on('end', () => resolve(entries))
      .on('error', reject)
  })
}

async function unpack(zip: ZipFile, name: string, limits: Limits): Promise<Source> {
  const entries = await entriesOf(zip)
  if (entries.length > limits.zipFiles)
    throw new Refusal(`${name} holds over ${limits.zipFiles.toLocaleString('en')} files, which is the limit for a zip.`)
  const bytes = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0)
  if (bytes > Math.max(HARMLESS_BYTES, zip.fileSize * MOST_SWELLING)) {
    throw new Refusal(
      `${name} would swell from ${inMegabytes(zip.fileSize)} to ${inMegabytes(bytes)}, past the limit of ` +
        `${MOST_SWELLING} times. Export the blog again.`,
    )
  }
  if (bytes > limits.zipBytes) {
    throw new Refusal(
      `${name} unpacks to ${inMegabytes(bytes)}, and the limit for a zip is ${inMegabytes(limits.zipBytes)}. ` +
        'Unpack it, and name the folder.',
    )
  }

  const wanted = entries.filter(
    ({ fileName }) =>
      !fileName.endsWith('/') && !fileName.split('/').some(part => part !== '.' && NOT_SOURCE.test(part)),
  )
  // Zipping a folder puts its name before every path.
  const top = /^[^/]+\//.exec(wanted[0]?.fileName ?? '')?.[0] ?? ''
  const isWrapped = !/^_?posts\/$/.test(top) && wanted.every(({ fileName }) => fileName.startsWith(top))
  const pathOf = ({ fileName }: Entry): string => (isWrapped ? fileName.slice(top.length) : fileName)
  const open = promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))
  const contents = new Map()
  for (const entry of wanted.filter(entry => !isLink(entry)))
    contents.set(pathOf(entry), inMemory(await buffer(await open(entry))))
  return sourceOf(name.replace(/\.zip$/i, ''), contents, wanted.filter(isLink).map(pathOf))
}

/** A zip's files, in memory. None is written under its own name. */
export async function openZip(file: string, limits: Limits): Promise<Source> {
  const name = basename(file)
  let zip: ZipFile | undefined
  try {
    zip = await promisify<string, Options, ZipFile>(yauzl.open)(file, { autoClose: false })
    return await unpack(zip, name, limits)
  } catch (error) {
    if (error instanceof Refusal) throw error
    const reason = messageOf(error)
    if (/^(?:absolute|invalid relative) path/.test(reason))
      throw new Refusal(`${name} names a path outside itself (${reason}). Export the blog again.`)
    if (/too many bytes/.test(reason))
      throw new Refusal(`${name} swells past the size that it states. Export the blog again.`)
    throw new Refusal(
      `${name} cannot be read as a zip (${reason}). Download it again, or unpack it and name the folder.`,
    )
  } finally {
    zip?.close()
  }
}
