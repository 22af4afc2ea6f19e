/** The script of a search page that does not hydrate. */
import { startSearch } from './form.ts'

startSearch(document.querySelector('[data-search]')!)
