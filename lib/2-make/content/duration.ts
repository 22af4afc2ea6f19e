function partsOf(total: number): [hours: number, minutes: number, seconds: number] {
  return [Math.floor(total / 3600), Math.floor(total / 60) % 60, total % 60]
}

/** For machines: `PT1H2M30S`. */
export function isoDuration(total: number): string {
  return `PT${partsOf(total)
    .map((count, place) => (count ? count + 'HMS'[place]! : ''))
    .join('')}`
}

/** As a player shows it: `4:05`, `1:02:30`. */
export function clockDuration(total: number): string {
  const [hours, minutes, seconds] = partsOf(total)
  const padded = (count: number): string => String(count).padStart(2, '0')
  return hours ? `${hours}:${padded(minutes)}:${padded(seconds)}` : `${minutes}:${padded(seconds)}`
}
