- name: Ask where Pages serves this repository
  id: pages
  uses: actions/configure-pages@45bfe0192ca1faeb007ade9deae92b16b8254a0d # v6.0.0

- name: Audit
  id: audit
  run: npm run deploy -- --workflow --served-at="$SERVED_AT"
  env:
    SERVED_AT: ${{ steps.pages.outputs.base_url }}

# "Re-run jobs" keeps the last attempt's artifact, and Pages refuses two of one name.
- name: Pack
  id: pack
  if: steps.audit.outputs.changed == 'true'
  uses: actions/upload-pages-artifact@fc324d3547104276b827a68afc52ff2a11cc49c9 # v5.0.0
  with:
    name: github-pages-${{ github.run_attempt }}
    path: .output/public
    include-hidden-files: true

# Pages may answer "try again later". The next step gives it time, and the one after that tries again.
- name: Upload
  if: steps.audit.outputs.changed == 'true'
  continue-on-error: true
  uses: actions/deploy-pages@cd2ce8fcbc39b97be8ca5fce6e763baed58fa128 # v5.0.0
  with:
    artifact_name: github-pages-${{ github.run_attempt }}

# Given a commit that it has deployed before, Pages may report success and keep the old site:
# https://github.com/actions/deploy-pages/issues/383
- name: See whether Pages took it
  id: first
  if: steps.audit.outputs.changed == 'true'
  continue-on-error: true
  run: npm run deploy -- --uploaded --wait-timeout 120

# "contents: write" is for this step. Its commit is on no branch.
- name: Upload again, under a new commit
  if: steps.first.outcome == 'failure'
  run: npm run deploy -- --retry-pages="$ARTIFACT"
  env:
    ARTIFACT: ${{ steps.pack.outputs.artifact_id }}
    GITHUB_TOKEN: ${{ github.token }}

- name: Confirm that the site serves this build
  if: steps.first.outcome != 'success'
  run: npm run deploy -- --uploaded
