name: Daily

# Publishes the entries whose date has come. It stands apart from Deploy because, after 60 quiet days in a public
# repository, GitHub turns off the whole of any workflow that has a schedule.
on:
  workflow_dispatch:
  schedule:
    # The time is UTC.
    - cron: '17 5 * * *'

permissions:
  contents: read

jobs:
  deploy:
    uses: ./.github/workflows/deploy.yml
    secrets: inherit
