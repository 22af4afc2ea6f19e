import { parseArgs } from 'node:util'
import { didYouMean } from '../text/suggest.ts'
import { loadEnvFile } from './env-file.ts'
import { messageOf, OwnerError, UsageError } from './errors.ts'
import { keptFlags } from './kept-flags.ts'

interface Flag {
  help: string
  /** What the help calls the flag's value, such as `REV`. A flag without one is a switch. */
  value?: string
}

type FlagValues<Flags> = { [Name in keyof Flags]?: Flags[Name] extends { value: string } ? string : boolean }

interface Command<Flags extends Record<string, Flag>> {
  name: string
  /** The job, and the environment variables that it reads. */
  about: string
  /** How the help shows the positional arguments. A command without this takes none. */
  operands?: string
  flags: Flags
  /** Resolves to the exit status. */
  run: (flags: FlagValues<Flags>, operands: string[]) => Promise<number>
}

function helpText<Flags extends Record<string, Flag>>({ name, about, operands, flags }: Command<Flags>): string {
  const rows = Object.entries<Flag>({ ...flags, help: { help: 'Show this help' } }).map(
    ([flag, { value, help }]) => `  ${`--${flag} ${value ?? ''}`.padEnd(22)}${help}`,
  )
  return `Usage: pushpost ${name} ${operands ? `${operands} ` : ''}[options]\n\n${about}\n\n${rows.join('\n')}`
}

function parse<Flags extends Record<string, Flag>>(command: Command<Flags>): ReturnType<typeof parseArgs> {
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([name, flag]) => [
      name,
      { type: flag.value ? ('string' as const) : ('boolean' as const) },
    ]),
  )
  const given = process.argv.slice(2)
  const args = [...keptFlags(command.name, command.flags, given, process.env), ...given]
  try {
    return parseArgs({
      args,
      options: { ...options, help: { type: 'boolean', short: 'h' } },
      allowPositionals: !!command.operands,
    })
  } catch (error) {
    const stray = /^Unexpected argument '(.*)'\./s.exec(messageOf(error))?.[1]
    if (stray !== undefined) {
      throw new UsageError(
        `"${stray}" belongs to no option, so nothing was done. ` +
          'Put a value that holds spaces or commas in double quotes.\n' +
          `If npm kept the option before it, run it as: npx pushpost ${command.name} …`,
      )
    }
    const unknown = /^Unknown option '(.+?)'/.exec(messageOf(error))?.[1]
    const known = Object.keys(options).map(name => `--${name}`)
    throw new UsageError(unknown ? `There is no option ${unknown}.${didYouMean(unknown, known)}` : messageOf(error))
  }
}

/** Parses this process's arguments, runs the command and sets the exit status: 0 done, 1 failed, 2 wrong usage. */
export async function runCommand<const Flags extends Record<string, Flag>>(command: Command<Flags>): Promise<void> {
  try {
    const { values, positionals } = parse(command)
    if (values.help) return console.log(helpText(command))
    for (const warning of loadEnvFile(process.cwd())) console.error(`Warning: ${warning}`)
    process.exitCode = await command.run(values as FlagValues<Flags>, positionals)
  } catch (error) {
    if (error instanceof UsageError) console.error(`${error.message}\nSee: pushpost ${command.name} --help`)
    else console.error(error instanceof OwnerError ? error.message : error)
    process.exitCode = error instanceof UsageError ? 2 : 1
  }
}

/** Reads a flag's value as a whole number, `least` or more. */
export function wholeNumber(flag: string, value: string | undefined, fallback: number, least = 0): number {
  if (value === undefined) return fallback
  if (/^\d+$/.test(value) && Number(value) >= least) return Number(value)
  throw new UsageError(`--${flag} takes a whole number, ${least} or more, not "${value}".`)
}
