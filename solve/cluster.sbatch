#!/bin/bash
# Runs an experiment on Slurm: sbatch solve/cluster.sbatch EXPERIMENT [OUT]
# Submit it again when it runs out of time; finished runs are skipped.
#
# Each task is a Dask worker that does one solve at a time. Give it the experiment's threads, and
# a little more than its memory limit. qcgen and the solver must be on the PATH of every node.
#
#SBATCH --job-name=qcgen
#SBATCH --ntasks=64
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=11G
#SBATCH --time=2-00:00:00
set -euo pipefail

experiment=${1:?Give an experiment: a TOML file or a name.}
# Whoever reaches this address can run code as you. Use a trusted network, or TLS.
address=${QCGEN_SCHEDULER:-tcp://$(hostname):$((20000 + SLURM_JOB_ID % 10000))}

dask scheduler --host "$address" --no-dashboard --dashboard-address 127.0.0.1:0 &
scheduler=$!
# Some versions of Slurm do not hand an allocation's CPUs per task on to srun.
srun --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" --kill-on-bad-exit=0 \
    dask worker "$address" --nthreads 1 --memory-limit 0 \
    --no-dashboard --dashboard-address 127.0.0.1:0 --death-timeout 120 &
workers=$!
qcgen run "$experiment" --scheduler "$address" ${2:+--out "$2"} &
campaign=$!
trap 'for job in $campaign $workers $scheduler; do kill $job 2>/dev/null && wait $job || true; done' EXIT

# qcgen waits for workers however long that takes, so the job must end when srun does.
while kill -0 $campaign 2>/dev/null; do
    if ! kill -0 $workers 2>/dev/null; then
        wait $workers && status=0 || status=$?
        echo "srun ended with status $status, so no worker is left. Finished runs are kept." >&2
        exit $((status ? status : 1))
    fi
    sleep 1
done
wait $campaign
