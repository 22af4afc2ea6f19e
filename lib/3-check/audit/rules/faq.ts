import { error, type Finding, quote, warning } from '../findings.ts'
import { entitiesOf, type Entity, type Graph, linked, placeOf, textOf } from '../graph.ts'
import type { Page } from '../page.ts'

function* checkQuestion(graph: Graph, question: Entity): Generator<Finding> {
  const name = textOf(question, 'name')
  if (!name) yield error('faq', question.place, 'A Question has no name.', 'Put the whole question in name.')
  const [answer] = linked(graph, question, 'acceptedAnswer')
  const fix = 'Write "acceptedAnswer": { "@type": "Answer", "text": "…" }.'
  const subject = name ? `The question ${quote(name)}` : 'A Question'
  if (!question.properties.has('acceptedAnswer'))
    yield error('faq', question.place, `${subject} has no acceptedAnswer.`, fix)
  else if (!answer?.kinds.has('Answer'))
    yield error(
      'faq',
      placeOf(question, 'acceptedAnswer'),
      `${subject} has an acceptedAnswer that is not an Answer.`,
      fix,
    )
  else if (!textOf(answer, 'text'))
    yield error('faq', answer.place, `${subject} has an acceptedAnswer without text.`, fix)
}

export function* checkFaq({ graph }: Page): Generator<Finding> {
  const faqs = entitiesOf(graph, 'FAQPage')
  if (faqs[1])
    yield error(
      'faq',
      faqs[1].place,
      `The page has ${faqs.length} FAQPage nodes; it may have one.`,
      'Put all the questions in one FAQPage.',
    )
  for (const faq of faqs) {
    const asked = new Set<string | undefined>()
    for (const { node, place } of faq.properties.get('mainEntity') ?? []) {
      const question = node && graph.entityOf(node)
      if (!question?.kinds.has('Question')) {
        yield error(
          'faq',
          place,
          'mainEntity of the FAQPage holds something other than a Question.',
          'Make each item a Question with name and acceptedAnswer.',
        )
        continue
      }
      yield* checkQuestion(graph, question)
      const name = textOf(question, 'name')
      if (name && asked.has(name))
        yield warning('faq', place, `The question ${quote(name)} is asked twice.`, 'Keep one.')
      asked.add(name)
    }
  }
}
