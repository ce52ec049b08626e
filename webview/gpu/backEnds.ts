import type { BackEndChoice } from '../../src/protocol';

export type BackEnd = Exclude<BackEndChoice, 'auto'> | 'core';

export const BACK_END_NAMES: Record<BackEnd, string> = {
  webgpu: 'WebGPU',
  webgl2: 'WebGL2',
  webasm: 'WebAssembly',
  core: 'JavaScript',
};

export interface Offer {
  backEnd: BackEnd;
  isAvailable: boolean;
  /** The adapter or renderer, as the browser names it. */
  device: string;
  /** A GPU that the processor imitates, which is slower than using the processor directly. */
  isSoftware: boolean;
}

const SOFTWARE = /swiftshader|llvmpipe|lavapipe|softpipe|software|basic render/i;

interface WebGpu {
  requestAdapter(): Promise<{ info?: { vendor: string; architecture: string; isFallbackAdapter?: boolean } } | null>;
}

/** What this browser offers, best first. */
export async function findOffers(): Promise<Offer[]> {
  const offer = (backEnd: BackEnd, device: string | undefined): Offer => {
    return {
      backEnd,
      isAvailable: device !== undefined,
      device: device ?? '',
      isSoftware: SOFTWARE.test(device ?? ''),
    };
  };
  const offers = [
    offer('webgpu', await webGpuDevice().catch(() => undefined)),
    offer('webgl2', webGlDevice()),
    offer('webasm', typeof WebAssembly === 'object' ? 'the processor' : undefined),
  ];
  return [...offers.sort((a, b) => Number(a.isSoftware) - Number(b.isSoftware)), offer('core', 'the processor')];
}

async function webGpuDevice(): Promise<string | undefined> {
  const adapter = await (globalThis as { navigator?: { gpu?: WebGpu } }).navigator?.gpu?.requestAdapter();
  if (!adapter) return undefined;
  const { vendor = '', architecture = '', isFallbackAdapter = false } = adapter.info ?? {};
  return `${vendor} ${architecture}${isFallbackAdapter ? ' (software)' : ''}`.trim();
}

function webGlDevice(): string | undefined {
  const gl = typeof OffscreenCanvas === 'function' ? new OffscreenCanvas(1, 1).getContext('webgl2') : null;
  // Without this extension a kernel cannot write floats.
  if (!gl?.getExtension('EXT_color_buffer_float')) return undefined;
  const device = String(
    gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
  );
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return device;
}

/** A back end's error, short enough for the footer. */
export function firstLineOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0].slice(0, 200);
}
