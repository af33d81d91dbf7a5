name: Nightly fuzz

on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.15"
      - run: make install
      - run: .venv/bin/hamtui fuzz --seconds 1800 --certify --seed "$GITHUB_RUN_ID" --save findings
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: findings
          path: findings
