name: Tare
description: Checks a pull request's JMH benchmarks, compares them with its base, and reports in the job summary and a comment.
inputs:
  base:
    description: The commit or branch to compare with.
    default: ${{ github.event.pull_request.base.sha }}
  working-directory:
    description: The folder of the Maven or Gradle project.
    default: .
  benchmarks:
    description: A regular expression that chooses the benchmarks.
    default: .*
  threshold:
    description: The smallest change that matters.
    default: 1%
  max-time:
    description: The most time for each benchmark.
    default: 90s
  module:
    description: One module of a multi-module project.
    default: ""
  build:
    description: A shell command for any other kind of build.
    default: ""
  build-output:
    description: The jar or the folder of classes that this command leaves.
    default: ""
  token:
    description: For the comment. Without permission to write pull requests, there is only the job summary.
    default: ${{ github.token }}
runs:
  using: composite
  steps:
    # Every value reaches the script through the environment, so none is ever read as shell code.
    - shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: bash "$GITHUB_ACTION_PATH/action/compare"
      env:
        TARE_BASE: ${{ inputs.base }}
        TARE_BENCHMARKS: ${{ inputs.benchmarks }}
        TARE_THRESHOLD: ${{ inputs.threshold }}
        TARE_MAX_TIME: ${{ inputs.max-time }}
        TARE_MODULE: ${{ inputs.module }}
        TARE_BUILD: ${{ inputs.build }}
        TARE_BUILD_OUTPUT: ${{ inputs.build-output }}
        TARE_TOKEN: ${{ inputs.token }}
        TARE_PULL_REQUEST: ${{ github.event.pull_request.number }}
