import type { Registry } from '../types.ts'

export const articles = {
} satisfies Registry
