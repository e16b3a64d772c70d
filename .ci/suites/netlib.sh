# Netlib's level 1, 2 and 3 testers, on our kernels.
# packages: libblas-test
exec npx tsx tools/netlib/src/main.ts
