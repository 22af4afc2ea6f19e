import type { Registry } from '../types.ts'

export const pages = {
} satisfies Registry
