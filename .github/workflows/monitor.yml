name: Monitor

on:
  workflow_dispatch:
  schedule:
    # Mondays, after the day's deploy. The time is UTC.
    - cron: '43 6 * * 1'

permissions:
  contents: read
  # To fetch the last run's findings.
  actions: read

jobs:
  audit:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          persist-credentials: false

      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 24
          cache: npm

      - name: Install
        run: npm ci

      # While the site's URL is the placeholder, this passes with a hint and writes no report.
      - name: Audit the live site
        run: npm run seo-audit -- --live --external --monitor seo-audit.json --html seo-audit.html
        env:
          NUXT_SITE_URL: ${{ vars.NUXT_SITE_URL }}
          GITHUB_TOKEN: ${{ github.token }}
          TELEGRAM_BOT_TOKEN: ${{ secrets.TELEGRAM_BOT_TOKEN }}
          TELEGRAM_ADMIN_CHAT_ID: ${{ vars.TELEGRAM_ADMIN_CHAT_ID || secrets.TELEGRAM_ADMIN_CHAT_ID }}
          TELEGRAM_API_URL: ${{ vars.TELEGRAM_API_URL || secrets.TELEGRAM_API_URL }}

      - name: Keep the findings for the next run
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: seo-audit-findings
          path: seo-audit.json
          if-no-files-found: ignore
          overwrite: true
          retention-days: 30

      # Without the secret, this passes and adds nothing.
      - name: Ask Search Console
        if: ${{ !cancelled() }}
        run: npm run insights -- --html seo-audit.html
        env:
          NUXT_SITE_URL: ${{ vars.NUXT_SITE_URL }}
          GOOGLE_SERVICE_ACCOUNT: ${{ secrets.GOOGLE_SERVICE_ACCOUNT }}
          SEARCH_CONSOLE_PROPERTY: ${{ secrets.SEARCH_CONSOLE_PROPERTY || vars.SEARCH_CONSOLE_PROPERTY }}

      - name: Keep the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: seo-audit
          path: seo-audit.html
          if-no-files-found: ignore
          overwrite: true
          retention-days: 30
