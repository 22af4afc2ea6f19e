import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { articles, withoutPicture } from './articles.ts'
import { measure, median } from './measure.ts'
import { fillSite } from './pushpost-site.ts'

const LOAD = [process.execPath, fileURLToPath(new URL('load-catalog.ts', import.meta.url))]

/**
 * By CPU time, which other work on the machine hardly moves. It leaves out esbuild's own process, which only the
 * entries keep busy.
 */
async function secondsToLoad(site: string, count: number): Promise<number> {
  const { entries, seconds } = JSON.parse((await measure(site, LOAD)).stdout)
  // The site has one tool too.
  if (entries !== count + 1) throw new Error(`${site} has ${entries} entries, not ${count + 1}.`)
  return seconds
}

/** The same articles as entries of a registry and as files of a folder, each loaded in a new process, in turns. */
export async function compareLoading(scratch: string, count: number, runs: number): Promise<string> {
  const texts = articles(count).map(withoutPicture)
  const sites = [false, true].map(asFiles => {
    const site = join(scratch, asFiles ? 'loading-files' : 'loading-entries')
    fillSite(site, texts, { asFiles })
    return { site, times: [] as number[] }
  })
  for (let run = 0; run < runs; run++) {
    for (const { site, times } of sites) times.push(await secondsToLoad(site, count))
  }
  const [entries, files] = sites.map(({ times }) => median(times)) as [number, number]
  return `${files.toFixed(2)} s of CPU: ${(files / entries).toFixed(2)}x the ${entries.toFixed(2)} s of as many entries`
}
