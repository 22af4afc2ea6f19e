import type { Registry } from '../types.ts'

export const games = {
} satisfies Registry
