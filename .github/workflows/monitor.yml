name: Monitor

on:
  workflow_dispatch:
  schedule:
    # Mondays, after the day's deploy. The time is UTC.
    - cron: '43 6 * * 1'

permissions:
  contents: read

jobs:
  audit:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false

      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm

      - name: Install
        run: npm ci

      # While the site's URL is the placeholder, this passes with a hint and writes no report.
      - name: Audit the live site
        run: npm run seo-audit -- --live --html seo-audit.html
        env:
          NUXT_SITE_URL: ${{ vars.NUXT_SITE_URL }}

      - name: Keep the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: seo-audit
          path: seo-audit.html
          if-no-files-found: ignore
          retention-days: 30
