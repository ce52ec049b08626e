import manifest from '../package.json';

export const PRODUCT_NAME = 'Singularity Lens';
export const VERSION: string = manifest.version;
