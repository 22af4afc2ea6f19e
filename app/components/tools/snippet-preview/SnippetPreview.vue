<script setup lang="ts">
import { computed, onBeforeUnmount, reactive, ref, useId, useTemplateRef, watch } from 'vue'
import { DESCRIPTION_SLOT, fit, TITLE_SLOT } from './measure.ts'
import { breadcrumb, headTags, parseAddress, type Picture, pictureProblems } from './snippet.ts'

const id = useId()
const fileField = useTemplateRef('fileField')
const addressNote = useTemplateRef('addressNote')
const pictureNote = useTemplateRef('pictureNote')
const tagsField = useTemplateRef('tagsField')
const page = reactive({
  title: 'Sourdough for beginners: one loaf, four steps',
  description:
    'Mix in the evening and bake in the morning. ' +
    'A forgiving first loaf that needs no mixer, with the times for a cold kitchen and a warm one.',
  siteName: 'Example Bakery',
  address: 'https://example.com/recipes/sourdough/',
})
const picture = ref<Picture & { src: string }>()
const pictureError = ref('')
const copyNotice = ref('')

const url = computed(() => parseAddress(page.address))
const host = computed(() => url.value?.hostname.replace(/^www\./, '') ?? '')
const siteName = computed(() => page.siteName.trim() || host.value)
const title = computed(() => fit(page.title, TITLE_SLOT))
const description = computed(() => fit(page.description, DESCRIPTION_SLOT))
const tags = computed(() => headTags(page, picture.value))

/** Apart from the counts, so that a screen reader hears of a change and not of every key. */
function verdict({ characters, isCut }: ReturnType<typeof fit>): { tone: string; text: string } {
  if (!characters) return { tone: 'doubtful', text: 'is missing' }
  return isCut ? { tone: 'doubtful', text: 'will be cut' } : { tone: 'good', text: 'fits' }
}

const pictureStatus = computed(() => {
  if (pictureError.value) return { tone: 'bad', text: pictureError.value }
  if (!picture.value) return { tone: '', text: 'Best at 1200 × 630. The file stays on your device.' }
  const problems = pictureProblems(picture.value)
  return {
    tone: problems.length ? 'doubtful' : 'good',
    text: `${picture.value.width} × ${picture.value.height}. ${problems.join(' ') || 'A good fit.'}`,
  }
})

watch(tags, () => (copyNotice.value = ''))
// A field may be the last thing in view, with its note below the fold.
watch(url, valid => valid || addressNote.value!.scrollIntoView({ block: 'nearest' }), { flush: 'post' })
watch(pictureStatus, () => pictureNote.value!.scrollIntoView({ block: 'nearest' }), { flush: 'post' })

function setPicture(next?: Picture & { src: string }): void {
  if (picture.value) URL.revokeObjectURL(picture.value.src)
  picture.value = next
  pictureError.value = ''
}

async function readPicture(): Promise<void> {
  const file = fileField.value!.files?.[0]
  if (!file) return setPicture()
  const image = new Image()
  image.src = URL.createObjectURL(file)
  const isPicture = await image.decode().then(
    () => true,
    () => false,
  )
  const isStillChosen = fileField.value?.files?.[0] === file
  if (isPicture && isStillChosen)
    return setPicture({
      src: image.src,
      name: file.name,
      width: image.naturalWidth,
      height: image.naturalHeight,
      bytes: file.size,
    })
  URL.revokeObjectURL(image.src)
  if (!isStillChosen) return
  setPicture()
  pictureError.value = 'That file is not a picture that this browser can show. Try a PNG or a JPEG.'
}

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(tags.value)
    copyNotice.value = 'Copied.'
  } catch {
    tagsField.value!.select()
    copyNotice.value = 'Selected: copy them yourself.'
  }
}

onBeforeUnmount(() => setPicture())
</script>

<template>
  <div class="snippet-preview">
    <div class="fields">
      <h2>Your page</h2>
      <label :for="`${id}-title`">Title</label>
      <input
        :id="`${id}-title`"
        v-model="page.title"
        type="text"
        :aria-describedby="`${id}-title-note`"
        autocomplete="off"
      />
      <p :id="`${id}-title-note`" class="note">
        <span role="status" :class="verdict(title).tone">Title {{ verdict(title).text }}</span>
        <span>{{ title.width }} of {{ TITLE_SLOT.width }} px</span>
      </p>

      <label :for="`${id}-description`">Description</label>
      <textarea
        :id="`${id}-description`"
        v-model="page.description"
        rows="5"
        :aria-describedby="`${id}-description-note`"
      />
      <p :id="`${id}-description-note`" class="note">
        <span role="status" :class="verdict(description).tone">Description {{ verdict(description).text }}</span>
        <span>{{ description.width }} of {{ DESCRIPTION_SLOT.width }} px</span>
      </p>

      <label :for="`${id}-address`">Address</label>
      <input
        :id="`${id}-address`"
        v-model="page.address"
        type="text"
        inputmode="url"
        :aria-invalid="!url"
        :aria-describedby="`${id}-address-note`"
        spellcheck="false"
        autocapitalize="off"
        autocomplete="off"
      />
      <p :id="`${id}-address-note`" ref="addressNote" class="note" :class="{ bad: !url }" role="status">
        {{ url ? 'Only shown, never fetched.' : 'Start with the domain, as in example.com/page/.' }}
      </p>

      <label :for="`${id}-site`">Site name</label>
      <input
        :id="`${id}-site`"
        v-model="page.siteName"
        type="text"
        :aria-describedby="`${id}-site-note`"
        autocomplete="off"
      />
      <p :id="`${id}-site-note`" class="note">Without one, the domain is shown.</p>

      <label :for="`${id}-picture`">Picture</label>
      <input
        :id="`${id}-picture`"
        ref="fileField"
        type="file"
        accept="image/png,image/jpeg,image/webp,image/gif"
        :aria-describedby="`${id}-picture-note`"
        @change="readPicture"
      />
      <p
        :id="`${id}-picture-note`"
        ref="pictureNote"
        class="note picture-note"
        :class="pictureStatus.tone"
        role="status"
      >
        {{ pictureStatus.text }}
      </p>
    </div>

    <div class="previews">
      <h2>In search results</h2>
      <div class="result">
        <div class="source">
          <span class="icon" aria-hidden="true">{{ [...siteName][0] }}</span>
          <div>
            <p class="line">{{ siteName }}</p>
            <p class="line small">{{ url && breadcrumb(url) }}</p>
          </div>
        </div>
        <p class="result-title" dir="auto">{{ title.shown || 'Untitled' }}</p>
        <p class="result-text" dir="auto">{{ description.shown }}</p>
      </div>
      <p class="note">An estimate: search engines may also rewrite both texts.</p>

      <h2>When shared</h2>
      <div class="card">
        <img v-if="picture" class="picture" :src="picture.src" alt="Your picture, cropped as on a card" />
        <div v-else class="picture small">No picture chosen</div>
        <div class="caption">
          <p class="line small">{{ host }}</p>
          <p class="line card-title" dir="auto">{{ page.title.trim() || 'Untitled' }}</p>
          <p class="line small" dir="auto">{{ page.description }}</p>
        </div>
      </div>
    </div>

    <div class="tags">
      <h2 :id="`${id}-tags`">Tags for the page’s head</h2>
      <textarea ref="tagsField" :value="tags" :aria-labelledby="`${id}-tags`" rows="10" readonly spellcheck="false" />
      <div class="actions">
        <button type="button" class="primary" @click="copy">Copy tags</button>
        <span class="small" role="status">{{ copyNotice }}</span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.snippet-preview {
  display: flex;
  flex-wrap: wrap;
  gap: 1.5rem 2rem;
}

.snippet-preview > div {
  min-width: 0;
}

.fields {
  flex: 1 1 17rem;
}

.previews {
  flex: 3 1 24rem;
}

.tags {
  flex: 1 1 100%;
}

h2 {
  margin: 0 0 0.75rem;
  font-size: 1.125rem;
}

p {
  margin: 0;
}

label {
  display: block;
  margin-bottom: 0.25rem;
  font-weight: 600;
}

input,
textarea {
  display: block;
  box-sizing: border-box;
  width: 100%;
}

.fields textarea {
  font-family: inherit;
}

.note,
.small {
  color: var(--muted);
  font-size: 0.8125rem;
}

.note {
  display: flex;
  justify-content: space-between;
  margin: 0.25rem 0 1rem;
  font-variant-numeric: tabular-nums;
  scroll-margin-bottom: 1rem;
}

.picture-note {
  min-height: 3lh;
  margin-bottom: 0;
}

.good {
  color: var(--success);
}

.doubtful {
  color: var(--warning);
}

.bad {
  color: var(--danger);
}

.result,
.card {
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--bg);
  line-height: 1.4;
  overflow-wrap: anywhere;
}

.result {
  box-sizing: content-box;
  max-width: 600px;
  min-height: 8.5rem;
  padding: 1rem;
  font-family: Arial, sans-serif;
  font-size: 14px;
}

.source {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 0.75rem;
}

.icon {
  display: grid;
  place-items: center;
  width: 1.75rem;
  height: 1.75rem;
  border: 1px solid var(--border);
  border-radius: 50%;
  background: var(--surface);
  text-transform: uppercase;
}

.line {
  min-height: 1lh;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.result-title {
  margin: 0.5rem 0 0.25rem;
  color: var(--accent);
  font-size: 20px;
  line-height: 1.3;
}

.result-text {
  color: var(--muted);
  line-height: 1.55;
}

.card {
  max-width: 32rem;
}

.picture {
  display: grid;
  place-items: center;
  width: 100%;
  margin: 0;
  border-radius: 0;
  aspect-ratio: 1200 / 630;
  background: var(--surface);
  object-fit: cover;
}

.caption {
  padding: 0.75rem 1rem;
  border-top: 1px solid var(--border);
}

.card-title {
  font-weight: 600;
}

.tags textarea {
  font: 0.8125rem/1.6 var(--font-mono);
}

.actions {
  display: flex;
  align-items: center;
  gap: 0.75rem;
  margin-top: 0.75rem;
}
</style>
