import { messageOf } from '../../0-base/cli/errors.ts'
import { type Connection, ConnectionLost } from './connection.ts'

/** A task may run again on a new connection, and is told when it does. */
type Task<Result> = (connection: Connection, isRetry: boolean) => Promise<Result>

export interface Pool {
  use: <Result>(task: Task<Result>) => Promise<Result>
  /** Runs several at a time. After a failure it starts no more, lets the rest end, and throws. */
  each: <Item>(
    items: Iterable<Item>,
    task: (item: Item, connection: Connection, isRetry: boolean) => Promise<unknown>,
  ) => Promise<void>
  close: () => void
}

interface PoolOptions {
  open: () => Promise<Connection>
  connections: number
  sleep: (ms: number) => Promise<unknown>
  log: (line: string) => void
}

const RETRY_WAITS_MS = [200, 1000, 3000, 10_000, 20_000]
/** A server that never answered is more likely a wrong address than a passing fault. */
const RETRIES_BEFORE_FIRST_LOGIN = 2

export function createPool({ open, connections, sleep, log }: PoolOptions): Pool {
  const idle: Connection[] = []
  const waiting: (() => void)[] = []
  let openOrOpening = 0
  let limit = connections
  let hasLoggedIn = false

  const wakeWaiting = (): void => waiting.splice(0).forEach(wake => wake())

  function drop(unwanted: Connection[]): void {
    unwanted.forEach(connection => connection.close())
    openOrOpening -= unwanted.length
  }

  async function acquire(): Promise<Connection> {
    while (!idle.length) {
      if (openOrOpening >= limit) {
        await new Promise<void>(wake => waiting.push(wake))
        continue
      }
      openOrOpening++
      try {
        const connection = await open()
        hasLoggedIn = true
        return connection
      } catch (error) {
        // With others open, the server has reached its limit. With none, it is down, and its limit is unknown again.
        limit = --openOrOpening || connections
        wakeWaiting()
        // "Too many connections" often has the code of a wrong password, and ours is known to be right.
        if (!openOrOpening) throw hasLoggedIn ? new ConnectionLost(messageOf(error)) : error
      }
    }
    return idle.pop()!
  }

  async function attempt<Result>(task: Task<Result>, isRetry: boolean): Promise<Result> {
    // A server that ends every session after a while would end a used one again.
    if (isRetry) drop(idle.splice(0))
    const connection = await acquire()
    try {
      const result = await task(connection, isRetry)
      idle.push(connection)
      return result
    } catch (error) {
      if (error instanceof ConnectionLost) {
        // What broke one connection has often broken the idle ones too.
        drop([connection, ...idle.splice(0)])
        limit = connections
      } else {
        idle.push(connection)
      }
      throw error
    } finally {
      wakeWaiting()
    }
  }

  async function use<Result>(task: Task<Result>): Promise<Result> {
    for (let retries = 0; ; retries++) {
      try {
        return await attempt(task, retries > 0)
      } catch (error) {
        if (!(error instanceof ConnectionLost) || (!hasLoggedIn && retries >= RETRIES_BEFORE_FIRST_LOGIN)) throw error
        if (retries >= RETRY_WAITS_MS.length) {
          throw new ConnectionLost(
            `${error.message}\nGave up after ${retries + 1} tries. Deploy again to resume from here.`,
          )
        }
        log(`Trying again: ${error.message.split('\n')[0]}`)
        await sleep(RETRY_WAITS_MS[retries]!)
      }
    }
  }

  return {
    use,
    async each(items, task) {
      const queue = [...items].reverse()
      const failures: unknown[] = []
      await Promise.all(
        Array.from({ length: connections }, async () => {
          while (queue.length && !failures.length) {
            const item = queue.pop()!
            await use((connection, isRetry) => task(item, connection, isRetry)).catch(error => failures.push(error))
          }
        }),
      )
      if (failures.length) throw failures[0]
    },
    close: () => idle.splice(0).forEach(connection => connection.close()),
  }
}
