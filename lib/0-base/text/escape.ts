const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

/** Safe in HTML text and in a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, character => ENTITIES[character]!)
}

/** One line of Markdown that renders as exactly this text, in a paragraph, heading, link or table cell. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(
      /[\\`*[\]<>|~]|&(?=#?\w+;)|(?<![\p{L}\d])_|_(?![\p{L}\d])|^[#+=:-]|\$(?=.*\$)|:(?=[\w+-]+:)|\{(?=\s*[:#.%]|class=|id=)|(?<=\s)#(?=#*$)|(?<=^\d+)[.)]/gu,
      '\\$&',
    )
}

/** JSON that cannot end or alter the `<script>` element it stands in. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replace(/</g, '\\u003c')
}
