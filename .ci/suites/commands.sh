# The commands in the docs that cannot run inside npm test.
# alone: they build the checkout.
# packages: python3-pip
source .ci/check-command.sh

check 'hipblas-Gflops' npm start
check '^all +geometric mean( +[0-9]+\.[0-9]+)+$' npm run bench:peers -- --case 'sgemm NN 127x127x127' --peer openblas,onednn

finish
