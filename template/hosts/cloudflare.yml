- name: Audit
  id: audit
  run: npm run deploy -- --workflow

- name: Upload
  if: steps.audit.outputs.changed == 'true'
  run: npx --yes wrangler@4.173.1 deploy
  env:
    CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
    CLOUDFLARE_ACCOUNT_ID: ${{ secrets.CLOUDFLARE_ACCOUNT_ID }}

- name: Confirm that the site serves this build
  run: npm run deploy -- --uploaded
