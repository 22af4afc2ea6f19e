import { escapeHtml } from '../../../0-base/text/escape.ts'
import { STYLE } from './html-style.ts'

export interface Markup {
  markup: string
}

type Part = string | Markup | undefined | false | Part[]

function render(part: Part): string {
  if (Array.isArray(part)) return part.map(render).join('')
  return typeof part === 'string' ? escapeHtml(part) : part ? part.markup : ''
}

/** Escapes every value that is not itself made by this tag, so audited text cannot become markup. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return { markup: strings.map((text, index) => text + render(parts[index])).join('') }
}

/** One page that needs no other file, runs no script and makes no request. */
export function htmlPage(title: string, content: Markup, moreStyle = ''): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${title}</title>
<style>${{ markup: STYLE + moreStyle }}</style>
</head>
<body><main>
${content}
</main></body>
</html>
`.markup
}
