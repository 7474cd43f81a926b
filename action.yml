name: Tare
description: Checks a pull request's JMH benchmarks, compares them with its base, and reports in the job summary and a comment.
inputs:
  base:
    description: The commit or branch to compare with. By default, what the pull request is merged into, or the commit before.
    default: ""
  working-directory:
    description: The folder of the Maven, Gradle or sbt project.
    default: .
  benchmarks:
    description: A regular expression that chooses the benchmarks.
    default: .*
  threshold:
    description: The smallest change that matters. It is 1% unless tare.toml sets another.
    default: ""
  budget:
    description: The most time for the whole comparison after the builds. It is 10m unless max-time is given.
    default: ""
  max-time:
    description: The most time for each benchmark.
    default: ""
  select:
    description: Whether to time only the benchmarks that the change can reach.
    default: "true"
  args:
    description: Any further options of tare ab or JMH, such as --fail-on time,work. Quotes keep a value together.
    default: ""
  module:
    description: One module of a multi-module project.
    default: ""
  build-args:
    description: Arguments for Maven, Gradle or sbt.
    default: ""
  build:
    description: A shell command for any other kind of build.
    default: ""
  build-output:
    description: The jar or the folder of classes that this command leaves.
    default: ""
  shard:
    description: A part of the suite, such as 2/4. It writes no comment, and leaves its results for a job with merge.
    default: ""
  merge:
    description: Whether to merge the results of the shards into one report, in place of comparing.
    default: "false"
  name:
    description: Tells the comment and the shards of this gate from those of another in the same pull request.
    default: ""
  token:
    description: For the comment. Without permission to write pull requests, there is only the job summary.
    default: ${{ github.token }}
runs:
  using: composite
  steps:
    # Every value reaches a script through the environment, so none is ever read as shell code.
    - id: tare
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        sources=$(find pom.xml ./*/pom.xml ./*/src/main -type f | LC_ALL=C sort | xargs cat | git hash-object --stdin)
        {
          echo "key=tare-$RUNNER_OS-$RUNNER_ARCH-$sources"
          echo "jar=$RUNNER_TEMP/tare.jar"
          echo "results=$RUNNER_TEMP/tare-results"
          echo "shard=${TARE_SHARD%%/*}"
        } >>"$GITHUB_OUTPUT"
      env:
        TARE_SHARD: ${{ inputs.shard }}
    - id: cache
      uses: actions/cache/restore@v4
      with:
        key: ${{ steps.tare.outputs.key }}
        path: ${{ steps.tare.outputs.jar }}
    - if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: |
        "$GITHUB_ACTION_PATH/tare" --version
        cp "$GITHUB_ACTION_PATH/cli/target/tare.jar" "$RUNNER_TEMP/tare.jar"
    # It is saved before the project's code runs, and whatever the gate decides.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        key: ${{ steps.tare.outputs.key }}
        path: ${{ steps.tare.outputs.jar }}
    - if: inputs.merge == 'true'
      uses: actions/download-artifact@v4
      with:
        pattern: tare-${{ inputs.name }}-shard-*
        merge-multiple: true
        path: ${{ steps.tare.outputs.results }}
    - shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: bash "$GITHUB_ACTION_PATH/action/compare"
      env:
        TARE_JAR: ${{ steps.tare.outputs.jar }}
        TARE_RESULTS: ${{ steps.tare.outputs.results }}
        TARE_BASE: ${{ inputs.base }}
        TARE_BENCHMARKS: ${{ inputs.benchmarks }}
        TARE_THRESHOLD: ${{ inputs.threshold }}
        TARE_BUDGET: ${{ inputs.budget }}
        TARE_MAX_TIME: ${{ inputs.max-time }}
        TARE_SELECT: ${{ inputs.select }}
        TARE_ARGS: ${{ inputs.args }}
        TARE_MODULE: ${{ inputs.module }}
        TARE_BUILD_ARGS: ${{ inputs.build-args }}
        TARE_BUILD: ${{ inputs.build }}
        TARE_BUILD_OUTPUT: ${{ inputs.build-output }}
        TARE_SHARD: ${{ inputs.shard }}
        TARE_MERGE: ${{ inputs.merge }}
        TARE_NAME: ${{ inputs.name }}
        TARE_TOKEN: ${{ inputs.token }}
        TARE_MATRIX: ${{ toJSON(matrix) }}
        TARE_PULL_REQUEST: ${{ github.event.pull_request.number }}
        TARE_BASE_SHA: ${{ github.event.pull_request.base.sha }}
        TARE_HEAD_SHA: ${{ github.event.pull_request.head.sha }}
    - if: ${{ !cancelled() && inputs.shard != '' }}
      uses: actions/upload-artifact@v4
      with:
        name: tare-${{ inputs.name }}-shard-${{ steps.tare.outputs.shard }}
        path: ${{ steps.tare.outputs.results }}
        overwrite: true
