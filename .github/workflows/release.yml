name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - name: The tag names the version
        run: grep -F "<Version>${GITHUB_REF_NAME#v}</Version>" Directory.Build.props
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 17
      - run: dotnet run tools/Release.cs
      - uses: actions/upload-artifact@v7
        with:
          name: archives
          path: artifacts/release

  run-examples:
    needs: build
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, unpack: tar -xzf *-linux-x64.tar.gz }
          - { os: windows-latest, unpack: unzip -q *-win-x64.zip }
          - { os: macos-latest, unpack: tar -xzf *-osx-arm64.tar.gz }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: archives
      - shell: bash
        run: |
          ${{ matrix.unpack }}
          cd dombifre-*/
          ./fre batch examples

  attach:
    needs: [test, run-examples]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: archives
      - run: gh release create "$GITHUB_REF_NAME" dombifre-* SHA256SUMS --verify-tag --title "DombiFre ${GITHUB_REF_NAME#v}" --notes ""
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
