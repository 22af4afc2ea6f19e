/** What a registry imports from 'pushpost/registry'. */
export { fromFolder } from './lib/1-read/catalog/folder/from-folder.ts'
