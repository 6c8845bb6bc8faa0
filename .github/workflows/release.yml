# On a tag, publishes the site to Pages, and a release with the single file and the command. See docs/hosting.md.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  site:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - run: rustup update stable
      - run: scripts/build site
      - uses: actions/upload-pages-artifact@v4
        with: { path: dist }
      - uses: actions/upload-artifact@v5
        with: { name: release-page, path: dist/shearline.html, if-no-files-found: error }

  command:
    strategy:
      matrix:
        include:
          - { runner: ubuntu-latest, system: linux-x86_64, program: shearline }
          - { runner: macos-latest, system: macos-arm64, program: shearline }
          - { runner: windows-latest, system: windows-x86_64, program: shearline.exe }
    runs-on: ${{ matrix.runner }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - run: rustup update stable --no-self-update
      - run: scripts/build command
      - run: tar -czf shearline-${{ matrix.system }}.tar.gz LICENSE-* -C target/release ${{ matrix.program }}
      - uses: actions/upload-artifact@v5
        with:
          name: release-${{ matrix.system }}
          path: shearline-${{ matrix.system }}.tar.gz

  pages:
    needs: [site, command]
    runs-on: ubuntu-latest
    permissions: { pages: write, id-token: write }
    environment: github-pages
    steps:
      - uses: actions/deploy-pages@v4

  release:
    needs: [site, command]
    runs-on: ubuntu-latest
    permissions: { contents: write }
    steps:
      - uses: actions/download-artifact@v5
        with: { pattern: "release-*", merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" shearline* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
