name: Deploy

on:
  push:
    branches: [main]
  workflow_dispatch:
  # For daily.yml.
  workflow_call:

permissions:
  contents: read

jobs:
  deploy:
    runs-on: ubuntu-latest
    # Room for a large site's first upload.
    timeout-minutes: 180
    # Two uploads must never overlap, and one that has started should finish.
    concurrency:
      group: deploy
      cancel-in-progress: false
    env:
      NUXT_SITE_URL: ${{ vars.NUXT_SITE_URL }}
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

      - name: Restore the last build's cache
        uses: actions/cache@55cc8345863c7cc4c66a329aec7e433d2d1c52a9 # v6.1.0
        with:
          path: .cache/pushpost
          key: pushpost-images-${{ github.sha }}
          restore-keys: pushpost-images-

      - name: Generate
        run: npm run generate
        env:
          # With `replies`, the build reads the ledger's branch, which a private repository shows only to a token.
          LEDGER_TOKEN: ${{ github.token }}

      - name: Audit and deploy
        id: deploy
        run: npm run deploy -- --workflow
        env:
          SFTP_HOST: ${{ secrets.SFTP_HOST || vars.SFTP_HOST }}
          SFTP_USERNAME: ${{ secrets.SFTP_USERNAME || vars.SFTP_USERNAME }}
          SFTP_PRIVATE_KEY: ${{ secrets.SFTP_PRIVATE_KEY }}
          SFTP_PASSWORD: ${{ secrets.SFTP_PASSWORD }}
          SFTP_HOST_KEY: ${{ secrets.SFTP_HOST_KEY || vars.SFTP_HOST_KEY }}
          SFTP_PORT: ${{ secrets.SFTP_PORT || vars.SFTP_PORT }}
          SFTP_SERVER_DIR: ${{ secrets.SFTP_SERVER_DIR || vars.SFTP_SERVER_DIR }}
          FTP_SERVER: ${{ secrets.FTP_SERVER }}
          FTP_USERNAME: ${{ secrets.FTP_USERNAME }}
          FTP_PASSWORD: ${{ secrets.FTP_PASSWORD }}
          FTP_PORT: ${{ secrets.FTP_PORT || vars.FTP_PORT }}
          FTP_SERVER_DIR: ${{ secrets.FTP_SERVER_DIR || vars.FTP_SERVER_DIR }}
          FTP_TLS: ${{ secrets.FTP_TLS || vars.FTP_TLS }}
          FTP_CERTIFICATE_HOST: ${{ secrets.FTP_CERTIFICATE_HOST || vars.FTP_CERTIFICATE_HOST }}
          FTP_CHECK_CERTIFICATE: ${{ secrets.FTP_CHECK_CERTIFICATE || vars.FTP_CHECK_CERTIFICATE }}
          FTP_CONNECTIONS: ${{ secrets.FTP_CONNECTIONS || vars.FTP_CONNECTIONS }}
          NODE_EXTRA_CA_CERTS: ${{ secrets.NODE_EXTRA_CA_CERTS || vars.NODE_EXTRA_CA_CERTS }}

      - name: Confirm that the site serves this build
        if: steps.deploy.outputs.server != 'none'
        run: npm run deploy -- --uploaded
        env:
          NODE_EXTRA_CA_CERTS: ${{ vars.NODE_EXTRA_CA_CERTS }}
