# The tarballs of the published packages, installed and used outside the checkout.
# alone: it packs the prebuilds, to which another suite adds.
exec npx tsx tools/packaging/src/main.ts
