<script setup lang="ts">
import { computed, ref, useId, useTemplateRef, watch } from 'vue'
import { replaceText } from '#pushpost/lib/0-base/text/replace-text.ts'
import { lineAndColumn, parseJson } from './parse.ts'
import { printJson } from './print.ts'

const EXAMPLE =
  '{"order":12345678901234567890,"total":19.90,"paid":true,"items":[{"name":"Notebook","quantity":2}],"note":null}'
const INDENTS = { '2 spaces': '  ', '4 spaces': '    ', 'Tabs': '\t', 'Minified': '' }

const id = useId()
const inputField = useTemplateRef('inputField')
const outputField = useTemplateRef('outputField')
const input = ref(EXAMPLE)
const indentName = ref<keyof typeof INDENTS>('2 spaces')
const sortKeys = ref(false)
const notice = ref('')
/** What Clear took away. A phone has no key to undo with. */
const cleared = ref('')

const parsed = computed(() => (input.value.trim() ? parseJson(input.value) : undefined))
const isInvalid = computed(() => !!parsed.value && 'error' in parsed.value)
const remark = computed(() => parsed.value && ('error' in parsed.value ? parsed.value.error : parsed.value.repeatedKey))
const output = computed(() =>
  parsed.value && 'value' in parsed.value
    ? printJson(parsed.value.value, { indent: INDENTS[indentName.value], sortKeys: sortKeys.value })
    : '',
)

const status = computed(() => {
  if (notice.value) return { tone: '', text: notice.value }
  if (!parsed.value) return { tone: '', text: 'Paste or type some JSON. It stays in your browser.' }
  if (!remark.value) return { tone: 'valid', text: 'Valid JSON.' }
  const { line, column } = lineAndColumn(input.value, remark.value.offset)
  return {
    tone: isInvalid.value ? 'invalid' : 'doubtful',
    text: `${isInvalid.value ? 'Error' : 'Warning'} at line ${line}, column ${column}. ${remark.value.message}`,
  }
})

watch([input, output], () => (notice.value = ''))
watch(input, text => text && (cleared.value = ''))

function showPlace(): void {
  const field = inputField.value!
  const { offset } = remark.value!
  // Browsers scroll to the caret when a field takes focus, but not when a selection is set.
  field.setSelectionRange(offset, offset)
  field.focus()
  field.setSelectionRange(offset, offset + 1)
}

function clear(): void {
  cleared.value = input.value
  replaceText(inputField.value!, '')
}

function undoClear(): void {
  replaceText(inputField.value!, cleared.value)
}

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(output.value)
    notice.value = 'Copied to the clipboard.'
  } catch {
    outputField.value!.select()
    notice.value = 'The browser did not allow copying. The result is selected, so you can copy it yourself.'
  }
}
</script>

<template>
  <div class="json-formatter">
    <div class="options">
      <label :for="`${id}-indent`">Indent</label>
      <select :id="`${id}-indent`" v-model="indentName">
        <option v-for="(_, name) in INDENTS" :key="name" :value="name">{{ name }}</option>
      </select>
      <label class="check"><input v-model="sortKeys" type="checkbox" /> Sort keys</label>
    </div>

    <p :id="`${id}-status`" class="status" :class="status.tone" role="status">{{ status.text }}</p>

    <div class="pane">
      <div class="bar">
        <label :for="`${id}-input`">Your JSON</label>
        <button type="button" :disabled="!remark" @click="showPlace">Go to problem</button>
        <button v-if="cleared" type="button" @click="undoClear">Undo</button>
        <button v-else type="button" @click="clear">Clear</button>
      </div>
      <textarea
        :id="`${id}-input`"
        ref="inputField"
        v-model="input"
        :aria-invalid="isInvalid"
        :aria-describedby="`${id}-status`"
        spellcheck="false"
        autocapitalize="off"
        autocomplete="off"
        autocorrect="off"
      />
    </div>

    <div class="pane">
      <div class="bar">
        <label :for="`${id}-output`">Result</label>
        <button type="button" class="primary" :disabled="!output" @click="copy">Copy</button>
      </div>
      <textarea :id="`${id}-output`" ref="outputField" :value="output" readonly spellcheck="false" />
    </div>
  </div>
</template>

<style scoped>
.json-formatter {
  display: flex;
  flex-wrap: wrap;
  gap: 0.75rem 1rem;
  container-type: inline-size;
}

.options,
.bar,
.check {
  display: flex;
  align-items: center;
  gap: 0.5rem;
}

.options,
.pane,
.status {
  flex: 1 1 100%;
  min-width: 0;
}

label {
  margin: 0;
  font-weight: 600;
}

select {
  width: auto;
}

.check {
  min-height: 2.75rem;
  margin-left: 0.75rem;
}

.bar {
  margin-bottom: 0.5rem;
  white-space: nowrap;
}

.bar label {
  margin-right: auto;
}

textarea {
  display: block;
  box-sizing: border-box;
  width: 100%;
  height: 14rem;
  font: 1rem/1.5 var(--font-mono);
  tab-size: 4;
  resize: vertical;
}

textarea[aria-invalid='true'] {
  border-color: var(--danger);
}

.status {
  /* Room for the longest message, so that typing moves nothing. */
  min-height: 3lh;
  margin: 0;
  color: var(--muted);
  font-size: 0.9375rem;
  overflow-wrap: anywhere;
}

.valid {
  color: var(--success);
}

.doubtful {
  color: var(--warning);
}

.invalid {
  color: var(--danger);
}

@container (min-width: 42rem) {
  .pane {
    flex-basis: 0;
  }

  .status {
    min-height: 2lh;
  }

  textarea {
    height: 24rem;
    font-size: 0.875rem;
  }
}
</style>
