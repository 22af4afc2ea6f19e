import type { FAQPage } from 'schema-dts'
import type { EntryPage } from '../content/page-types.ts'
import { ref, webPageRef } from './ids.ts'

export function faqNode(page: EntryPage): FAQPage | undefined {
  if (!page.entry.faq.length) return undefined
  return {
    '@type': 'FAQPage',
    ...ref(page.url, 'faq'),
    'isPartOf': webPageRef(page),
    'mainEntity': page.entry.faq.map(({ question, answer }) => ({
      '@type': 'Question',
      'name': question,
      'acceptedAnswer': { '@type': 'Answer', 'text': answer },
    })),
  }
}
