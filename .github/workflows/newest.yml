name: Newest packages

# A site gets the newest packages that our ranges allow, and CI tests only those of the lockfile.
on:
  workflow_dispatch:
  schedule:
    # Tuesdays. The time is UTC.
    - cron: '29 4 * * 2'

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 24
          # What untested packages leave in a cache must not reach the other workflows.
          package-manager-cache: false
      - name: Take the newest packages into the lockfile
        run: npm update --package-lock-only
      - name: Show what moved
        run: git diff --unified=1 package-lock.json
      - name: Lint, check types, test, generate and audit
        run: bash .ci/run
