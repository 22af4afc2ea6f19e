<template>
  <div class="site">
    <a class="skip-link" href="#main">Skip to content</a>
    <SiteHeader />
    <main id="main" class="wide">
      <slot />
    </main>
    <SiteFooter />
  </div>
</template>
