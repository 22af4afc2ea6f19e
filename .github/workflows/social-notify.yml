name: Announce

on:
  push:
    branches: [main]
    paths: ['utils/**', 'app/content/**']
  # Catches what no such push shows: a scheduled entry, one kept in another file, a page that was late.
  workflow_run:
    workflows: [Deploy, Daily]
    types: [completed]
    branches: [main]
  workflow_dispatch:
    inputs:
      only:
        description: Only these entries, such as articles/cache-headers (commas between; empty means all that are pending)
        type: string
        required: false
      channel:
        description: Only these channels, such as discord
        type: string
        required: false
      force:
        description: Post those entries again
        type: boolean
        default: false
      mark_known:
        description: Record those entries as known, and send nothing
        type: boolean
        default: false
      dry_run:
        description: Show what would be sent, and send nothing
        type: boolean
        default: false

# The ledger is a branch.
permissions:
  contents: write

# One run at a time, and the others wait their turn: without `queue`, GitHub would drop a waiting run with `force`.
# A run that will record nothing need not wait, and gets a group of its own.
concurrency:
  group: ${{ (inputs.dry_run || (github.event_name == 'workflow_run' && github.event.workflow_run.conclusion != 'success')) && github.run_id || 'announce' }}
  cancel-in-progress: false
  queue: max

jobs:
  announce:
    # Not after a failed deploy, a fork's, or the one that the job `links` started.
    if: github.event_name != 'workflow_run' || (
      github.event.workflow_run.conclusion == 'success'
      && github.event.workflow_run.head_repository.full_name == github.repository
      && !(github.event.workflow_run.event == 'workflow_dispatch' && github.event.workflow_run.triggering_actor.login == 'github-actions[bot]'))
    runs-on: ubuntu-latest
    timeout-minutes: 60
    outputs:
      links: ${{ steps.announce.outputs.links }}
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          # After a deploy, the commit that was deployed.
          ref: ${{ github.event.workflow_run.head_sha || github.sha }}
          fetch-depth: 0
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Announce what is pending
        id: announce
        run: npm run announce -- --base-hint="$BEFORE" --only="$ONLY" --channel="$CHANNEL" $FORCE $MARK_KNOWN $DRY_RUN
        env:
          # A channel is on when its secrets are set. What is no secret may be a variable, which GitHub does not mask in links.
          BLUESKY_HANDLE: ${{ vars.BLUESKY_HANDLE || secrets.BLUESKY_HANDLE }}
          BLUESKY_APP_PASSWORD: ${{ secrets.BLUESKY_APP_PASSWORD }}
          BLUESKY_SERVICE: ${{ vars.BLUESKY_SERVICE || secrets.BLUESKY_SERVICE }}
          MASTODON_URL: ${{ vars.MASTODON_URL || secrets.MASTODON_URL }}
          MASTODON_TOKEN: ${{ secrets.MASTODON_TOKEN }}
          DISCORD_WEBHOOK_URL: ${{ secrets.DISCORD_WEBHOOK_URL }}
          TELEGRAM_BOT_TOKEN: ${{ secrets.TELEGRAM_BOT_TOKEN }}
          TELEGRAM_CHAT_ID: ${{ vars.TELEGRAM_CHAT_ID || secrets.TELEGRAM_CHAT_ID }}
          TELEGRAM_ADMIN_CHAT_ID: ${{ vars.TELEGRAM_ADMIN_CHAT_ID || secrets.TELEGRAM_ADMIN_CHAT_ID }}
          TELEGRAM_API_URL: ${{ vars.TELEGRAM_API_URL || secrets.TELEGRAM_API_URL }}
          LINKEDIN_TOKEN: ${{ secrets.LINKEDIN_TOKEN }}
          LINKEDIN_AUTHOR: ${{ vars.LINKEDIN_AUTHOR || secrets.LINKEDIN_AUTHOR }}
          LINKEDIN_API_URL: ${{ vars.LINKEDIN_API_URL || secrets.LINKEDIN_API_URL }}
          LINKEDIN_API_VERSION: ${{ vars.LINKEDIN_API_VERSION || secrets.LINKEDIN_API_VERSION }}
          X_API_KEY: ${{ secrets.X_API_KEY }}
          X_API_SECRET: ${{ secrets.X_API_SECRET }}
          X_ACCESS_TOKEN: ${{ secrets.X_ACCESS_TOKEN }}
          X_ACCESS_SECRET: ${{ secrets.X_ACCESS_SECRET }}
          X_API_URL: ${{ vars.X_API_URL || secrets.X_API_URL }}
          DEVTO_API_KEY: ${{ secrets.DEVTO_API_KEY }}
          DEVTO_API_URL: ${{ vars.DEVTO_API_URL || secrets.DEVTO_API_URL }}
          BUTTONDOWN_API_KEY: ${{ secrets.BUTTONDOWN_API_KEY }}
          BUTTONDOWN_API_URL: ${{ vars.BUTTONDOWN_API_URL || secrets.BUTTONDOWN_API_URL }}
          N8N_WEBHOOK_URL: ${{ secrets.N8N_WEBHOOK_URL }}
          N8N_WEBHOOK_SECRET: ${{ secrets.N8N_WEBHOOK_SECRET }}
          NODE_EXTRA_CA_CERTS: ${{ secrets.NODE_EXTRA_CA_CERTS || vars.NODE_EXTRA_CA_CERTS }}
          NUXT_SITE_URL: ${{ vars.NUXT_SITE_URL }}
          # Sets the first baseline, and tells a fresh push of an old commit. A deploy does not say where its push began, so its last commit stands in.
          BEFORE: ${{ github.event.before || (github.event.workflow_run.event == 'push' && 'HEAD~1') || '' }}
          ONLY: ${{ inputs.only }}
          CHANNEL: ${{ inputs.channel }}
          MARK_KNOWN: ${{ inputs.mark_known && '--mark-known' || '' }}
          FORCE: ${{ inputs.force && '--force' || '' }}
          DRY_RUN: ${{ inputs.dry_run && '--dry-run' || '' }}

  # With `replies`, pages link to their posts, so new posts need one more deploy. The push of the ledger starts none, but the
  # workflow's token may ask for one. In a job of its own, no installed package gets that right.
  links:
    needs: announce
    # Also when another channel failed.
    if: ${{ !cancelled() && needs.announce.outputs.links == 'changed' }}
    runs-on: ubuntu-latest
    # Longer than Deploy may take.
    timeout-minutes: 190
    permissions:
      actions: write
      # "gh run watch" reads the run's annotations.
      checks: read
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - name: Deploy the links to the new posts
        id: start
        run: gh api "repos/$GH_REPO/actions/workflows/deploy.yml/dispatches" -f ref=main -F return_run_details=true --jq '"run=\(.workflow_run_id)"' >> "$GITHUB_OUTPUT"
      # GitHub tells only whoever started a run that it failed, and the bot started that one. So this run fails with it.
      - name: Wait for that deploy
        run: gh run watch "$RUN" --exit-status --interval 20
        env:
          RUN: ${{ steps.start.outputs.run }}
