<script setup lang="ts">
import { pathOfKey } from '#pushpost/lib/2-make/pages/key.ts'
import { decodePath } from '#pushpost/lib/1-read/catalog/url.ts'

const frame = useFrame()
const { menu, words } = frame
const href = useHref()
const here = pathOfKey(decodePath(useRoute().path))
const hasSearchLink = [...menu.shown, ...menu.folded].some(({ path }) => path === frame.search)

function current(path: string): 'page' | 'true' | undefined {
  if (path === here) return 'page'
  if (path === frame.within) return 'true'
  return path !== frame.home && path !== '/' && here.startsWith(path) ? 'true' : undefined
}
</script>

<template>
  <header :class="['site-header bar wide', { wraps: menu.wraps }]">
    <a class="brand" :href="href(frame.home)"
      ><img
        :src="href(frame.logo)"
        :class="frame.logoHiddenIn && `backed-in-${frame.logoHiddenIn}`"
        alt=""
        width="28"
        height="28"
      /><bdi>{{ frame.name }}</bdi></a
    >
    <nav
      v-if="menu.shown.length || menu.folded.length"
      :class="{ 'fits-desktop': menu.fitsDesktop }"
      :aria-label="words.mainNavigation"
    >
      <a
        v-for="({ label, path, lang }, index) in menu.shown"
        :key="index"
        :href="href(path)"
        :lang="lang"
        :aria-current="current(path)"
        >{{ label }}</a
      >
      <template v-if="menu.folded.length">
        <button type="button" class="opens-menu" popovertarget="site-menu">{{ words.more }}</button>
        <div id="site-menu" class="site-menu" popover>
          <a
            v-for="{ label, path, lang } in menu.folded"
            :key="path"
            :href="href(path)"
            :lang="lang"
            :aria-current="current(path)"
            >{{ label }}</a
          >
        </div>
      </template>
    </nav>
    <div class="site-tools">
      <SiteLanguages />
      <a v-if="!hasSearchLink" class="icon-button" :href="href(frame.search)" :title="words.search">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <circle cx="11" cy="11" r="7" />
          <path d="m20.5 20.5-4.5-4.5" />
        </svg>
        <span class="for-readers">{{ words.search }}</span>
      </a>
      <SiteThemeSwitch />
    </div>
  </header>
</template>
