/** Nuxt prints an error's stack. Under a message for the owner, that only buries the fix. */
export function withoutStack(error: Error): never {
  if (error.name === 'OwnerError') error.stack = ''
  throw error
}
