# Validates and verifies every filing. On a pull request, the job summary shows what the change does to the figures.
#
# One setting is needed: where to install Ratewright from. It is not on PyPI, so never install it by name.
# Under Settings > Secrets and variables > Actions, add the variable RATEWRIGHT_SOURCE with one of:
#   git+https://HOST/PATH.git@TAG    your copy of Ratewright's repository, at a tag or commit
#   ./vendor/FILE.whl                a wheel that you built and committed
# For a URL that holds a token, make it a secret of that name. Ratewright's own repository needs neither.
name: Filings

on:
  pull_request:
  push:
    branches: [main, master]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  filings:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2  # a pull request is checked out as a merge, whose first parent is its base
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"

      - name: Install Ratewright
        id: install
        env:
          SOURCE: ${{ secrets.RATEWRIGHT_SOURCE || vars.RATEWRIGHT_SOURCE }}
        run: |
          if [ -z "$SOURCE" ] && [ -f engine/ratewright/__init__.py ]; then SOURCE=./; fi
          case "$SOURCE" in
            */*) pip install --quiet -- "$SOURCE" ;;
            *) echo "::error::Set the variable RATEWRIGHT_SOURCE to a URL or a path. See the top of this workflow."
               exit 1 ;;
          esac

      - name: Validate
        run: ratewright validate --format github

      - name: Verify
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: |
          # Messages quote the pull request's text, which must not be taken for a command to the runner.
          pause=$(openssl rand -hex 16)
          echo "::stop-commands::$pause"
          trap 'echo "::$pause::"' EXIT
          ratewright verify 2>&1

      - name: Show what moved
        if: ${{ !cancelled() && steps.install.outcome == 'success' && github.event_name == 'pull_request' }}
        run: ratewright diff --base HEAD^1 --format markdown >> "$GITHUB_STEP_SUMMARY"
