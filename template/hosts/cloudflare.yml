- name: Audit
  run: npm run deploy -- --workflow

- name: Upload
  run: npx --yes wrangler@4.173.1 deploy
  env:
    CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
    CLOUDFLARE_ACCOUNT_ID: ${{ secrets.CLOUDFLARE_ACCOUNT_ID }}

- name: Tell IndexNow
  run: npm run deploy -- --uploaded
