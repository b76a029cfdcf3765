#!/usr/bin/env bash
# Trains every policy in this folder again, two at a time, with the default settings and seed.
set -euo pipefail
cd "$(dirname "$0")/../.."
dotnet build src/EmergencyDashboard -c Release

for scenario in dingri-field dingri dingri-six; do
  for method in d3qn-per dqn q-learning; do
    echo "$scenario --method $method --out data/policies/$scenario.dr1.$method.json"
    echo "$scenario --method $method --out data/policies/$scenario.dr2.$method.json --no-assessment"
  done
done | xargs -P 2 -L 1 dotnet src/EmergencyDashboard/bin/Release/net10.0/emergency-dashboard.dll train
