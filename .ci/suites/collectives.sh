# Every collective, operator and schedule on threads, Open MPI and MPICH, and jobs that go wrong.
# packages: openmpi-bin mpich iproute2
node .ci/collectives.js
