# Checks a pull request, with no secret. Its summary shows what a merge would publish, and the words of each post.
name: CI

on:
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      NUXT_SITE_URL: ${{ vars.NUXT_SITE_URL }}
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run generate
      - name: Show what would be published
        run: node_modules/.bin/pushpost review --base "$BASE"
        env:
          BASE: origin/${{ github.base_ref }}
      - run: npm run seo-audit
