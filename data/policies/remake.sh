#!/usr/bin/env bash
# Trains every policy in this folder again, two at a time. A run that is killed goes on from its checkpoints.
set -euo pipefail
cd "$(dirname "$0")/../.."
dotnet build src/EmergencyDashboard -c Release
out=data/policies

trainings() {
  for method in d3qn-per dqn q-learning; do
    echo "dingri-operational --method $method --preset districts --out $out/districts.$method.json"
  done
  echo "dingri-operational --method tuned-rule --preset districts --episodes 18000 --out $out/districts.tuned-rule.json"
  echo "valley-relief --method tuned-rule --preset districts --episodes 4500 --out $out/relief.tuned-rule.json"
  echo "valley-relief --method q-learning --preset districts --episodes 3000 --out $out/relief.q-learning.json"
  for scenario in dingri-field dingri-operational dingri dingri-six; do
    for method in d3qn-per dqn q-learning; do
      echo "$scenario --method $method --out $out/$scenario.dr1.$method.json"
      echo "$scenario --method $method --out $out/$scenario.dr2.$method.json --no-assessment"
    done
  done
  for scenario in dingri-field dingri dingri-six; do
    for method in d3qn-per dqn q-learning; do
      echo "$scenario --method $method --preset paper --out $out/$scenario.published.$method.json"
    done
  done
}

# The paper rules keep supply teams blind, so each network and the tuned rule go on to districts under those rules.
# With goods, the networks begin from the tuned rule.
going_on() {
  for method in d3qn-per dqn; do
    echo "valley-relief --method $method --preset districts --episodes 2000" \
      "--from $out/relief.tuned-rule.json --out $out/relief.$method.json"
  done
  for method in d3qn-per dqn tuned-rule; do
    echo "dingri-field --method $method --preset districts --episodes 4500" \
      "--from $out/districts.$method.json --out $out/blind-districts.$method.json"
  done
}

train() { xargs -P 2 -L 1 dotnet src/EmergencyDashboard/bin/Release/net10.0/emergency-dashboard.dll train; }
trainings | train
going_on | train
