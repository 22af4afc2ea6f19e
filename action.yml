name: Pushpost
description: Announce each new item of a feed once, and audit a built site. docs/any-site.md is the guide.
branding: { icon: send, color: blue }

inputs:
  feed:
    description: The URL or the file of an RSS, Atom or JSON Feed. The channels' variables go in the step's env
  audit:
    description: A built folder to audit, such as public
  baseline:
    description: A report of "seo-audit --json". With it, only new findings fail. Default, if it exists, .github/pushpost-findings.json
  only:
    description: Only these items, by key or URL (commas between; empty means all that are pending)
  channel:
    description: Only these channels, such as discord
  force:
    description: Post those items again
  mark_known:
    description: Record those items as known, and send nothing
  dry_run:
    description: Show what would be sent, and send nothing

runs:
  using: composite
  steps:
    - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
      with:
        node-version: 24
        package-manager-cache: false
    - id: install
      shell: bash
      run: node "$GITHUB_ACTION_PATH/action/install.mjs"
    # The ledger is a branch, so a job that has checked nothing out gets the repository here.
    - if: steps.install.outputs.workspace == 'empty'
      uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
    - shell: bash
      run: node "$GITHUB_ACTION_PATH/action/run.mjs"
      env:
        FEED: ${{ inputs.feed }}
        AUDIT: ${{ inputs.audit }}
        BASELINE: ${{ inputs.baseline }}
        ONLY: ${{ inputs.only }}
        CHANNEL: ${{ inputs.channel }}
        FORCE: ${{ inputs.force }}
        MARK_KNOWN: ${{ inputs.mark_known }}
        DRY_RUN: ${{ inputs.dry_run }}
