/** The words that `pushpost new` leaves for the owner to replace. Released versions wrote the same. */
export const PLACEHOLDERS = {
  description: 'say in one sentence what it offers.',
  opening: 'Start with the point: what will the reader know or be able to do?',
}

/** The placeholder that a text still holds. */
export function placeholderIn(text: string): string | undefined {
  return Object.values(PLACEHOLDERS).find(placeholder => text.includes(placeholder))
}
