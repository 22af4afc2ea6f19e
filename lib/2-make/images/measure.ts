/** Loaded on first use: many sites have no picture of their own. */
export async function loadSharp(): Promise<typeof import('sharp').default> {
  const { default: sharp } = await import('sharp')
  // Its cache of operations would hold on to pictures that are never asked for again.
  sharp.cache(false)
  return sharp
}

export interface Measures {
  /** As it is shown: upright, and one frame of an animation. */
  width: number
  height: number
  format: string
  isAnimated: boolean
  /** Whether its metadata says where it was taken. */
  hasLocation: boolean
}

const GPS_TAG = 0x8825

/** EXIF is a TIFF file, whose first directory points to the GPS data if there is any. */
function hasGpsDirectory(exif: Buffer): boolean {
  const tiff = exif.toString('latin1', 0, 4) === 'Exif' ? exif.subarray(6) : exif
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length)
  const isLittleEndian = tiff[0] === 0x49
  try {
    const directory = view.getUint32(4, isLittleEndian)
    const tags = Array.from({ length: view.getUint16(directory, isLittleEndian) }, (_, index) => view.getUint16(directory + 2 + index * 12, isLittleEndian))
    return tags.includes(GPS_TAG)
  }
  catch {
    // Metadata that cannot be read may hold anything.
    return true
  }
}

/** sharp sees only the first frame of these two. */
function isAnimatedPngOrAvif(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.subarray(0, 8192)).toString('latin1')
  return start.split('IDAT')[0]!.includes('\0\0\0\x08acTL') || start.startsWith('ftypavis', 4)
}

/** Undefined for a file that is no picture that sharp reads. */
export async function measure(bytes: Uint8Array): Promise<Measures | undefined> {
  const sharp = await loadSharp()
  const metadata = bytes.length ? await sharp(bytes).metadata().catch(() => undefined) : undefined
  if (!metadata) return undefined
  const { autoOrient, format, pages = 1, exif, xmp } = metadata
  return {
    ...autoOrient,
    format,
    isAnimated: pages > 1 || isAnimatedPngOrAvif(bytes),
    hasLocation: (!!exif && hasGpsDirectory(exif)) || !!xmp?.includes('GPSL'),
  }
}
