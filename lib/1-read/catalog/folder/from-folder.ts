export interface FolderOptions {
  /** The folder is an Obsidian vault, or part of one: its notes may use `[[links]]`, `%%comments%%` and the rest. */
  obsidian?: boolean
  /** With `pushpost/module`: Nuxt Content renders these files, and each is at the address that it gives them. */
  nuxtContent?: boolean
}

/** One call of `fromFolder`, as it was written. */
export interface FolderCall {
  folder: string
  options: FolderOptions
}

/**
 * Makes an entry of each `NAME.md` or `NAME/index.md` under a folder. Spread it into a registry:
 *
 *     export const articles = { ...fromFolder('~/content/articles') }
 *
 * It only marks the folder. The catalog reads the files, from disk or from a git revision.
 */
export function fromFolder(folder: string, options: FolderOptions = {}): { readonly [mark: symbol]: FolderCall } {
  // A symbol survives a spread, and can never replace an entry or another folder.
  return { [Symbol('fromFolder')]: { folder, options } }
}
