# rocjs-embed on the real model, against onnxruntime-node. It downloads both models and the peer.
npx --no -- tsx .ci/embeddings.ts
