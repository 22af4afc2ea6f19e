import type { Registry } from '../types.ts'

export const tools = {
} satisfies Registry
