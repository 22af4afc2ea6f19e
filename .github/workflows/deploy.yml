name: Deploy

on:
  push:
    branches: [main]
  workflow_dispatch:
  schedule:
    # Publishes the entries whose date has come. The time is UTC.
    - cron: '17 5 * * *'

permissions:
  contents: read

# Two uploads must never overlap, and one that has started should finish.
concurrency:
  group: deploy
  cancel-in-progress: false

jobs:
  deploy:
    runs-on: ubuntu-latest
    env:
      NUXT_SITE_URL: ${{ vars.NUXT_SITE_URL }}
      # A step's condition cannot read secrets. With only some of the three, deploy runs and names the missing ones.
      HAS_FTP: ${{ secrets.FTP_SERVER != '' || secrets.FTP_USERNAME != '' || secrets.FTP_PASSWORD != '' }}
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

      - name: Restore the image cache
        uses: actions/cache@v6
        with:
          path: .cache/pushpost
          key: pushpost-images-${{ github.sha }}
          restore-keys: pushpost-images-

      - name: Generate
        run: npm run generate

      - name: Audit
        run: npm run seo-audit

      - name: Deploy
        if: env.HAS_FTP == 'true'
        run: npm run deploy
        env:
          FTP_SERVER: ${{ secrets.FTP_SERVER }}
          FTP_USERNAME: ${{ secrets.FTP_USERNAME }}
          FTP_PASSWORD: ${{ secrets.FTP_PASSWORD }}
          FTP_PORT: ${{ secrets.FTP_PORT || vars.FTP_PORT }}
          FTP_SERVER_DIR: ${{ secrets.FTP_SERVER_DIR || vars.FTP_SERVER_DIR }}
          FTP_TLS: ${{ secrets.FTP_TLS || vars.FTP_TLS }}
          FTP_CERTIFICATE_HOST: ${{ secrets.FTP_CERTIFICATE_HOST || vars.FTP_CERTIFICATE_HOST }}
          FTP_CHECK_CERTIFICATE: ${{ secrets.FTP_CHECK_CERTIFICATE || vars.FTP_CHECK_CERTIFICATE }}
          FTP_CONNECTIONS: ${{ secrets.FTP_CONNECTIONS || vars.FTP_CONNECTIONS }}

      - name: Say how to turn on uploads
        if: env.HAS_FTP != 'true'
        run: echo "::notice title=Built and audited but not uploaded::Add the repository secrets FTP_SERVER, FTP_USERNAME, FTP_PASSWORD and FTP_SERVER_DIR under Settings > Secrets and variables > Actions."
