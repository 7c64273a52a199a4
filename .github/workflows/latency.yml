# Fails a pull request that makes a query slower than its base branch does. Both versions are built
# and measured in alternation on the same runner, so a slow runner is no alarm.
name: Query latency

on: pull_request

permissions:
  contents: read

jobs:
  regress:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - name: Compare with the base
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: make regress BASE="$BASE" OUT=results/regress
      - name: Show the verdicts
        if: always()
        run: test ! -e results/regress/report.md || cat results/regress/report.md >>"$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: latency
          path: results/regress
