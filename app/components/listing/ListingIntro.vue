<script setup lang="ts">
import { around } from '#pushpost/lib/0-base/words/fill.ts'
import { literalPath } from '#pushpost/lib/1-read/catalog/url.ts'
import type { HomePage } from '#pushpost/lib/2-make/content/page-types.ts'

const { page } = defineProps<{ page: HomePage }>()
const { picture, author } = page
const href = useHref()
const [beforeName, afterName] = around(useWords().by)
const ratio = picture ? picture.width / picture.height : 1
const shape = ratio > 1.25 ? 'landscape' : ratio < 0.8 ? 'upright' : 'round'
const job = [author?.jobTitle, author?.worksFor?.name].filter(Boolean).join(' · ')
</script>

<template>
  <div :class="['intro', picture && `with-${shape}`]">
    <img
      v-if="picture"
      :src="href(literalPath(picture.path))"
      :alt="picture.alt"
      :width="picture.width"
      :height="picture.height"
      fetchpriority="high"
    />
    <div>
      <SiteHeading :title="page.title" :lead="page.hasLead ? page.description : ''" />
      <div v-if="page.html" class="entry-text not-prose">
        <!-- eslint-disable-next-line vue/no-v-html -- the owner's own text, rendered by the build -->
        <div class="prose" v-html="page.html" />
      </div>
      <div class="owner">
        <div v-if="author" class="bio">
          <p v-if="job">
            <a :href="href(author.path!)" rel="author">{{ author.name }}</a> <span>{{ job }}</span>
          </p>
          <p v-else>
            {{ beforeName
            }}<a :href="href(author.path!)" rel="author"
              ><bdi>{{ author.name }}</bdi></a
            >{{ afterName }}
          </p>
          <p v-if="author.bio">{{ author.bio }}</p>
        </div>
        <ul v-if="page.profiles.length || page.feed" class="profiles">
          <li v-for="{ label, path } in page.profiles" :key="path">
            <a :href="path" rel="me" dir="ltr">{{ label }}</a>
          </li>
          <li v-if="page.feed"><ListingFeed :path="page.feed" /></li>
        </ul>
      </div>
    </div>
  </div>
</template>
