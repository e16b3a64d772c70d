#!/usr/bin/env bash
# link.sh MBITS COMMAND...: runs COMMAND as two Open MPI ranks, each with a core and a network
# namespace of its own, joined by a link of MBITS Mbit/s each way. It needs root and iproute2.
set -euo pipefail

# mpirun calls this script in place of ssh, to start its daemon in the other namespace.
if [[ ${1-} == --enter ]]; then
  shift 2
  exec ip netns exec "$ROCJS_FAR_SIDE" unshare --uts taskset -c 1 sh -c "hostname far; $*"
fi

rate=${1:?usage: link.sh MBITS COMMAND...}
shift
sides=("rocjs-$$-near" "rocjs-$$-far")
trap 'for side in "${sides[@]}"; do ip netns delete "$side" 2>/dev/null || true; done' EXIT
trap 'exit 1' INT TERM
for side in "${sides[@]}"; do ip netns add "$side"; done
ip link add link0 netns "${sides[0]}" type veth peer name link0 netns "${sides[1]}"
for i in 0 1; do
  ip -n "${sides[i]}" address add "10.77.0.$((i + 1))/24" dev link0
  ip -n "${sides[i]}" link set lo up
  ip -n "${sides[i]}" link set link0 mtu 9000 up
  tc -n "${sides[i]}" qdisc add dev link0 root tbf rate "${rate}mbit" burst 128kb latency 50ms
done

export ROCJS_FAR_SIDE=${sides[1]} ROCJS_NUM_THREADS=1
ip netns exec "${sides[0]}" taskset -c 0 mpirun.openmpi --allow-run-as-root \
  --host 10.77.0.1,10.77.0.2 -n 2 --bind-to none -x PATH -x ROCJS_NUM_THREADS \
  --mca plm_rsh_agent "$(realpath "$0") --enter" --mca pml ob1 --mca btl tcp,self \
  --mca btl_tcp_if_include link0 --mca oob_tcp_if_include link0 "$@"
