name: Publish to npm

# Choose the release's tag under "Use workflow from". See "Releasing" in docs/architecture.md.
on:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  tag:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          persist-credentials: false
      - name: Check that this run is on the tag of the version in package.json
        run: test "$GITHUB_REF" = "refs/tags/v$(node bin/pushpost.mjs --version)"

  check:
    needs: tag
    uses: ./.github/workflows/ci.yml

  # This job installs nothing, so no package's code runs where a token can be had.
  publish:
    needs: check
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: read
      # npm's trusted publishing takes this in place of a secret.
      id-token: write
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: 24
          package-manager-cache: false
      - name: Name this repository, which npm compares with the token's
        run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - name: Publish
        run: npm publish --access public --loglevel=notice
