- name: Recall the pages that IndexNow has not taken
  uses: actions/cache/restore@55cc8345863c7cc4c66a329aec7e433d2d1c52a9 # v6.1.0
  with:
    path: .cache/indexnow
    key: pushpost-indexnow-${{ github.run_id }}-${{ github.run_attempt }}
    restore-keys: pushpost-indexnow-

# The host's steps

- name: Remember the pages that IndexNow has not taken
  if: ${{ !cancelled() && steps.audit.outputs.indexnow == 'true' }}
  uses: actions/cache/save@55cc8345863c7cc4c66a329aec7e433d2d1c52a9 # v6.1.0
  with:
    path: .cache/indexnow
    key: pushpost-indexnow-${{ github.run_id }}-${{ github.run_attempt }}
