<script setup lang="ts">
import type { Link } from '#pushpost/lib/2-make/content/page-types.ts'

defineProps<{ crumbs: Link[] }>()
const href = useHref()
const words = useWords()
</script>

<template>
  <nav class="breadcrumbs" :aria-label="words.breadcrumb">
    <ol>
      <li v-for="({ label, path }, index) in crumbs" :key="path">
        <a v-if="index < crumbs.length - 1" :href="href(path)">{{ label }}</a>
        <span v-else aria-current="page">{{ label }}</span>
      </li>
    </ol>
  </nav>
</template>
