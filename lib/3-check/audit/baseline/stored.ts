/** The report as `--json` prints it, and as `--baseline` reads it again. */
import { readFileSync } from 'node:fs'
import { z } from 'zod'
import { messageOf, OwnerError } from '../../../0-base/cli/errors.ts'
import { type Finding, SEVERITIES } from '../findings.ts'
import { decodeMarkup } from '../read/decode.ts'
import { REPORT_VERSION } from '../report/json.ts'

export interface Baseline {
  findings: Finding[]
  /** The pages that were audited. A report without a version does not list them, nor its other places' own messages. */
  files?: string[]
}

const place = z.looseObject({ file: z.string(), message: z.string().optional() })
const findings = z.array(
  place.extend({
    rule: z.string(),
    severity: z.enum(SEVERITIES),
    message: z.string(),
    also: z.array(place).optional(),
  }),
)
const stored = z.object({
  version: z.literal(REPORT_VERSION).optional(),
  findings,
  files: z.array(z.string()).optional(),
  baseline: z.object({ known: findings, unchecked: findings }).optional(),
})

export function parseBaseline(bytes: Uint8Array, name: string): Baseline {
  // `npm run` without --silent prints its banner before the report.
  const text = decodeMarkup(bytes).replace(/^(?:\s*> .*)*/, '')
  try {
    const { findings, files, baseline } = stored.parse(JSON.parse(text))
    return {
      findings: [...findings, ...(baseline?.known ?? []), ...(baseline?.unchecked ?? [])] as unknown as Finding[],
      files,
    }
  } catch {
    throw new OwnerError(
      `${name} is not a report of seo-audit, or is damaged or from a newer Pushpost. Make one with: ` +
        'pushpost seo-audit --json',
    )
  }
}

export function readBaseline(path: string): Baseline {
  let bytes: Uint8Array
  try {
    bytes = readFileSync(path)
  } catch (error) {
    throw new OwnerError(
      `The baseline ${path} cannot be read (${messageOf(error)}). Make one with: pushpost seo-audit --json`,
    )
  }
  return parseBaseline(bytes, path)
}
