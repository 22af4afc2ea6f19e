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
  if: steps.audit.outputs.changed == 'true'
  uses: actions/upload-pages-artifact@fc324d3547104276b827a68afc52ff2a11cc49c9 # v5.0.0
  with:
    name: github-pages-${{ github.run_attempt }}
    path: .output/public
    include-hidden-files: true

- name: Upload
  id: upload
  if: steps.audit.outputs.changed == 'true'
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

- name: Upload once more
  if: steps.first.outcome == 'failure'
  uses: actions/deploy-pages@cd2ce8fcbc39b97be8ca5fce6e763baed58fa128 # v5.0.0
  with:
    artifact_name: github-pages-${{ github.run_attempt }}

- name: Confirm that the site serves this build
  if: steps.first.outcome != 'success'
  run: npm run deploy -- --uploaded
