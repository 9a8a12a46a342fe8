name: Access review

on: pull_request

permissions:
  contents: read
  pull-requests: write

jobs:
  review:
    runs-on: ubuntu-latest
    env:
      CHECKPOINT_DISABLE: "1"
      # Whatever writes cdktf.out, such as "npx cdktf get && npx cdktf synth".
      SYNTH: npx --no-install tsx main.ts
    steps:
      # This checks out the merge result, whose first parent is the base.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
          persist-credentials: false

      - uses: actions/setup-node@v4
        with:
          node-version: 20

      - name: Synthesize the base
        run: |
          git worktree add --detach "$RUNNER_TEMP/base" HEAD^1
          cd "$RUNNER_TEMP/base"
          npm ci
          bash -ec "$SYNTH"

      - name: Synthesize the change
        run: |
          npm ci
          bash -ec "$SYNTH"

      - name: Describe the change
        run: |
          npx --no-install cdktf-cam diff "$RUNNER_TEMP/base/cdktf.out" cdktf.out \
            --format markdown --fail-on never > "$RUNNER_TEMP/access.md"
          cat "$RUNNER_TEMP/access.md" >> "$GITHUB_STEP_SUMMARY"

      - name: Comment
        if: github.event.pull_request.head.repo.full_name == github.repository
        env:
          GH_TOKEN: ${{ github.token }}
          PULL_REQUEST: ${{ github.event.pull_request.html_url }}
        run: gh pr comment "$PULL_REQUEST" --body-file "$RUNNER_TEMP/access.md" --edit-last --create-if-none

      - name: Fail if access may broaden
        run: npx --no-install cdktf-cam diff "$RUNNER_TEMP/base/cdktf.out" cdktf.out
