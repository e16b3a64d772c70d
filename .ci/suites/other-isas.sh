# The kernels of the instruction sets that this CPU may lack, under emulation.
# packages: g++-aarch64-linux-gnu qemu-user libsimde-dev
exec bash packages/cpu-kernels/test/other-isas.sh
