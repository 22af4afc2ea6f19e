import { dirname, relative, resolve } from 'node:path'

/** The folders of `lib/`. Each imports only from itself and from those before it. */
const ORDER = [
  '0-base/text',
  '0-base/cli',
  '0-base/words',
  '1-read/markdown',
  '1-read/catalog',
  '1-read/feed',
  '1-read/ledger',
  '2-make/files',
  '2-make/content',
  '2-make/replies',
  '2-make/schema',
  '2-make/pages',
  '2-make/images',
  '2-make/search',
  '2-make/outputs',
  '2-make/build',
  '2-make/rebuild',
  '3-check/audit',
  '3-check/preview',
  '4-ship/deploy',
  '4-ship/announce',
  '4-ship/insights',
  '4-ship/share-preview',
  '5-setup/scaffold',
  '5-setup/adopt',
  '5-setup/import',
]

function folderOf(file) {
  return relative(resolve(import.meta.dirname, 'lib'), file)
    .split(/[/\\]/)
    .slice(0, 2)
    .join('/')
}

/** An ESLint rule that holds that order, for types and for `import()` too. */
export const oneWay = {
  create(context) {
    const own = folderOf(context.filename)
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return
      const other = folderOf(resolve(dirname(context.filename), source.value))
      if (ORDER.includes(other) && ORDER.indexOf(other) <= ORDER.indexOf(own)) return
      context.report({
        node: source,
        message: `${own} may import only from the folders before it in eslint.flow.mjs, and ${other} is not one.`,
      })
    }
    return {
      Program: node =>
        ORDER.includes(own) || context.report({ node, message: `Give ${own} its place in eslint.flow.mjs.` }),
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    }
  },
}
