#!/bin/sh
# Installs the programs that the tests run, where they are missing.
# `programs` needs no Python, so it can run beside pip. `browser PYTHON` is the last resort.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }
has_chromium() { has chromium-headless-shell || has chromium || has chromium-browser || has google-chrome; }
has_tex() { has pdflatex && kpsewhich tikz.sty beamer.cls >/dev/null; }

if [ "$1" = browser ]; then
    has_chromium || "$2" -m playwright install chromium
    exit
fi

missing=""
has chromium-headless-shell || missing="$missing chromium-headless-shell fonts-dejavu-core"
has_tex || missing="$missing texlive-latex-base texlive-latex-recommended texlive-pictures"
has pdftotext || missing="$missing poppler-utils"
has npm || missing="$missing npm"

if [ -n "$missing" ] && [ "$(id -u)" = 0 ] && has apt-get; then
    apt-get update -qq
    # Older releases of Debian have only the whole browser.
    apt-cache show chromium-headless-shell >/dev/null 2>&1 || missing=$(echo "$missing" | sed 's/-headless-shell//')
    # shellcheck disable=SC2086
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
fi

# axe-core and TypeScript. Without npm, the tests that need axe-core skip outside CI.
if has npm && [ ! -d node_modules/axe-core ]; then
    npm install --no-package-lock --no-audit --no-fund
fi
