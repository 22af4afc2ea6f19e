- name: Audit
  id: audit
  run: npm run deploy -- --workflow

- name: Upload
  if: steps.audit.outputs.changed == 'true'
  run: npx --yes netlify-cli@27.16.2 deploy --prod --no-build --dir .output/public
  env:
    NETLIFY_AUTH_TOKEN: ${{ secrets.NETLIFY_AUTH_TOKEN }}
    NETLIFY_SITE_ID: ${{ secrets.NETLIFY_SITE_ID || vars.NETLIFY_SITE_ID }}

- name: Confirm that the site serves this build
  run: npm run deploy -- --uploaded
