#!/usr/bin/env bash
# Publishes `gamut` and every service, compiled ahead of time for this machine, into one folder.
# usage: infra/publish.sh DIR
set -euo pipefail
exec dotnet publish "$(dirname "$0")/../services/Gamut.Cli" --configuration Release --use-current-runtime --no-self-contained \
  -p:PublishReadyToRun=true -p:RunAnalyzers=false --disable-build-servers --verbosity quiet --output "${1:?usage: infra/publish.sh DIR}"
