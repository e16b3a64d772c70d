import type { TypedArray } from '../element-types.js';
import { byteLengthOf } from '../host-array.js';
import type { DeclaredKernel, ModuleDriver } from '../module/driver.js';
import { kernelsOfCodeObject, kernelsOfPtx } from './code-objects.js';
import { type Block, Shared } from './ledger.js';
import { koffi } from './library.js';
import { ERRORS, Failure, wordsOf } from './runtime.js';
import type { Stage, Use } from './staging.js';

interface Loaded {
  /** HIP may read it again while the module is loaded. */
  readonly image: Buffer;
  readonly device: number;
  readonly keeper: Shared;
  readonly kernels: (DeclaredKernel & { symbol: string })[];
  readonly variables: Map<number, Block>;
}

const FORMATS = {
  amd: { read: kernelsOfCodeObject, name: 'an AMDGPU code object (one that is not in a bundle)' },
  nvidia: { read: kernelsOfPtx, name: 'PTX' },
};

/** The grid, the block and the bytes of shared memory, which start a launch's `shape`. */
const SIZES = 7;

export function moduleDriver(stage: Stage): Partial<ModuleDriver> {
  const { ledger } = stage;
  const { api, vendor } = ledger.runtime;
  const modules = new Map<number, Loaded>();
  const byKernel = new Map<number, Loaded>();
  const loaded = (module: number) => modules.get(module) as Loaded;

  return {
    moduleLoad(owner, code, bytes) {
      // PTX ends at a null character.
      const image = Buffer.concat([code as Uint8Array], bytes + 1);
      const listed = FORMATS[vendor].read(image.subarray(0, bytes));
      if (!listed) {
        const reason = `the '${vendor}' platform loads ${FORMATS[vendor].name}, and this is not that`;
        throw new Failure(ERRORS.invalidImage, reason);
      }
      const module = api.moduleLoadData(image);
      const device = api.getDevice();
      const keeper = new Shared(() => ledger.whenIdle(device, () => api.moduleUnload(module)));
      const record: Loaded = { image, device, keeper, kernels: [], variables: new Map() };
      modules.set(module, record);
      ledger.own(owner, () => {
        modules.delete(module);
        for (const { handle } of record.kernels) byKernel.delete(handle);
        for (const block of record.variables.values()) ledger.removeBlock(block);
        keeper.release();
      });
      for (const kernel of listed) {
        const handle = api.moduleGetFunction(module, kernel.symbol);
        record.kernels.push({ ...kernel, handle });
        byKernel.set(handle, record);
      }
      return module;
    },
    moduleKernels: (module) => loaded(module).kernels,
    moduleGetFunction: (module, name) =>
      loaded(module).kernels.find(({ symbol }) => symbol === name)?.handle ?? -ERRORS.notFound,
    moduleGetVariable(module, symbol) {
      const { device, keeper, variables } = loaded(module);
      const [address, bytes] = api.moduleGetGlobal<[number, number]>(module, symbol);
      if (!variables.has(address)) {
        const block = { address, bytes, device, keeper };
        variables.set(address, block);
        ledger.addBlock(block);
      }
      return { address, bytes, readOnly: false };
    },
    funcGetAttribute: (kernel, attribute) => api.funcGetAttribute(attribute, kernel),
    occupancyActiveBlocks: (...values) =>
      api.moduleOccupancyMaxActiveBlocksPerMultiprocessor(...values),
    occupancyPotentialBlockSize(...values) {
      const [gridSize, blockSize] = api.moduleOccupancyMaxPotentialBlockSize<[number, number]>(
        ...values,
      );
      return { gridSize, blockSize };
    },
    launch(kernel, stream, cooperative, shape, packed, ...hostArrays) {
      const view = new DataView(packed.buffer, packed.byteOffset, packed.byteLength);
      const offsets = [...shape.subarray(SIZES)];
      const staged = new Map<number, Use>();
      for (let i = 0; i < hostArrays.length; i += 2) {
        const at = hostArrays[i + 1] as TypedArray;
        staged.set(hostArrays[i] as number, { at, bytes: byteLengthOf(at), written: true });
      }
      const graph = ledger.graphOf(stream);
      if (graph) {
        // Any word that is an address of ours counts as one.
        const words = offsets.filter((offset) => offset + 8 <= packed.length);
        const blocks = words.map((at) => ledger.blockAt(Number(view.getBigUint64(at, true))));
        ledger.hold(graph, [byKernel.get(kernel)?.keeper, ...blocks.map((each) => each?.keeper)]);
      }
      stage.submit(stream, [...staged.values()], (work) => {
        for (const [at, use] of staged) view.setBigUint64(at, BigInt(work.addressOf(use)), true);
        const start = Number(koffi().address(packed));
        const launch = cooperative ? api.moduleLaunchCooperativeKernel : api.moduleLaunchKernel;
        const list = offsets.length > 0 ? wordsOf(offsets.map((offset) => start + offset)) : null;
        launch(kernel, ...shape.subarray(0, SIZES), stream, list);
      });
      return 0;
    },
  };
}
