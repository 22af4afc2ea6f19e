- name: Ask where Pages serves this repository
  id: pages
  uses: actions/configure-pages@45bfe0192ca1faeb007ade9deae92b16b8254a0d # v6.0.0

- name: Audit
  run: npm run deploy -- --workflow --served-at="$SERVED_AT"
  env:
    SERVED_AT: ${{ steps.pages.outputs.base_url }}

- uses: actions/upload-pages-artifact@fc324d3547104276b827a68afc52ff2a11cc49c9 # v5.0.0
  with:
    path: .output/public
    include-hidden-files: true

- name: Upload
  id: upload
  uses: actions/deploy-pages@cd2ce8fcbc39b97be8ca5fce6e763baed58fa128 # v5.0.0

- name: Tell IndexNow
  run: npm run deploy -- --uploaded
