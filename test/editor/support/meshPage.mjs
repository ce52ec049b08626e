// Bundled into a page, since three's loaders need a browser.
import { Box3, Vector3 } from 'three';
import { loadMesh } from '../../../webview/scene/meshLoader';

export async function measure(filename, bytes, resources) {
  const files = {
    bytes: Uint8Array.from(bytes),
    resources: resources.map(([name, data]) => [name, Uint8Array.from(data)]),
  };
  const { object, hasOwnColours } = await loadMesh(filename, files, () => {});
  return { size: new Box3().setFromObject(object).getSize(new Vector3()).toArray(), hasOwnColours };
}
