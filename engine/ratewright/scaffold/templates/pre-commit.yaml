# Validates what you are about to commit. To turn it on, install pre-commit and run `pre-commit install`.
# It uses the `ratewright` command that you have installed.
repos:
  - repo: local
    hooks:
      - id: ratewright-validate
        name: ratewright validate
        entry: ratewright validate
        language: system
        files: ^(states|rules)/(.*\.ya?ml|.*/data/[^/]*\.(csv|tsv|txt|xlsx|xlsm))$
        require_serial: true
