#!/usr/bin/env bash
# Runs a study as a Slurm job array, and merges its shards once all have ended well.
#
#   cluster/study.sh SHARDS OUT KIND SCENARIO [options of `study`]
#
# OUT must be on a disk that every node shares. DASHBOARD names the program, if it is not emergency-dashboard on the
# PATH, and CORES the cores of a task. Slurm's own variables, such as SBATCH_PARTITION and SBATCH_TIMELIMIT, apply.
set -euo pipefail
program=${DASHBOARD:-emergency-dashboard}

case "${1:-}" in
  --task)
    shards=$2 out=$3
    shift 3
    exec "$program" study "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --cores "${SLURM_CPUS_PER_TASK:-1}" --out "$out"
    ;;
  --merge)
    exec "$program" merge "$2" --out "$2"
    ;;
esac

if [ $# -lt 4 ] || ! [[ $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SHARDS OUT KIND SCENARIO [options of study]" >&2
  exit 2
fi
shards=$1 out=$2
shift 2
mkdir -p "$out/logs"

# A task that is killed and requeued goes on from the parts that it had saved.
array=$(sbatch --parsable --job-name=study --array="1-$shards" --cpus-per-task="${CORES:-1}" --requeue \
  --open-mode=append --output="$out/logs/shard-%a.log" "$0" --task "$shards" "$out" "$@")
merge=$(sbatch --parsable --job-name=study-merge --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes \
  --output="$out/logs/merge.log" "$0" --merge "$out")
echo "Job $array runs $shards shards, and job $merge merges them into $out."
