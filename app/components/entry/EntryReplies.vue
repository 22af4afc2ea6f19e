<script setup lang="ts">
import { fill } from '#pushpost/lib/0-base/words/fill.ts'
import type { Replies } from '#pushpost/lib/2-make/content/reply-types.ts'

defineProps<{ replies: Replies }>()
const href = useHref()
const words = useWords()
</script>

<template>
  <section class="replies narrow" :aria-label="words.replies">
    <h2>{{ words.replies }}</h2>
    <p class="reply-links">
      <a v-for="{ network, url } in replies.links" :key="url" :href="url">{{ fill(words.replyOn, { network }) }}</a>
    </p>
    <template v-if="replies.thread">
      <div class="reply-loader">
        <button
          type="button"
          :data-replies="href(replies.thread.script)"
          :data-settings="JSON.stringify(replies.thread.settings)"
          :data-failed="words.viewFailed"
        >
          {{ words.showReplies }}
        </button>
        <span role="status">{{ fill(words.repliesFrom, { networks: replies.thread.networks }) }}</span>
      </div>
      <div class="reply-thread" tabindex="-1" />
    </template>
  </section>
</template>
