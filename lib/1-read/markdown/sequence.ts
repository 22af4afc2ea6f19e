/** What the library lacks for a sequence diagram. */

const SPACER = '\u2063'
const SPACER_DRAWING = new RegExp(`<g class="message"[^>]* data-label="${SPACER}"[^]*?</g>`, 'g')

/** The library passes over `autonumber`. */
export function withNumbers(text: string): string {
  let count = 0
  if (!/^\s*autonumber\s*$/m.test(text)) return text
  return text.replace(/^\s*autonumber\s*$/m, '').replace(/^[^:\n]*-[>x)][^:\n]*:\s*/gm, start => `${start}${++count}. `)
}

/**
 * The library hangs a note under the message before it. A note that opens the diagram or a block gets an unseen message
 * to hang from.
 */
export function withSpacers(text: string): string {
  let followsMessage = false
  return text
    .split('\n')
    .map(line => {
      const actors = /^\s*note\s+(?:left of|right of|over)\s+([^:]+):/i
        .exec(line)?.[1]!
        .split(',')
        .map(name => name.trim())
      const spacer = actors && !followsMessage ? `${actors[0]}->>${actors.at(-1)}: ${SPACER}\n` : ''
      if (/^\s*(?:loop|alt|opt|par|critical|break|rect|else|and|end)(?:\s|$)/.test(line)) followsMessage = false
      else if (line.includes(':')) followsMessage = true
      return spacer + line
    })
    .join('\n')
}

export function withoutSpacers(svg: string): string {
  return svg.replace(SPACER_DRAWING, '')
}
