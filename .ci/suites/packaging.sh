# The tarballs of the published packages, installed and used outside the checkout.
exec npx tsx tools/packaging/src/main.ts
