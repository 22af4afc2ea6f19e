/**
 * Puts other text in a field as if the visitor had typed it, so that Ctrl+Z brings theirs back. Setting `value` empties
 * the browser's undo history, and nothing but the deprecated `execCommand` adds to it.
 */
export function replaceText(field: HTMLTextAreaElement, text: string): void {
  field.focus()
  field.select()
  if (document.execCommand(text ? 'insertText' : 'delete', false, text)) return
  field.value = text
  field.dispatchEvent(new Event('input', { bubbles: true }))
}
